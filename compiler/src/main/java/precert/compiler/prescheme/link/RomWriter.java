package precert.compiler.prescheme.link;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** A board's ROM, as an image or as S-records. */
final class RomWriter {
  private static final int RECORD_BYTES = 32;

  /** The 68000 reads ahead, and must still find ROM there. */
  private static final int PREFETCH_BYTES = 4;

  private RomWriter() {}

  /** The text starts with room for the vectors and the board's header. */
  static byte[] image(Board board, Text text, int top, int reset, int exception) {
    int needed = text.bytes().length + PREFETCH_BYTES;
    if (needed > board.romSize()) {
      throw new TargetException(
          "the program needs %,d bytes of ROM, but the board has %,d", needed, board.romSize());
    }
    ByteBuffer out = ByteBuffer.wrap(text.bytes().clone()).putInt(top).putInt(reset);
    while (out.position() < Board.VECTOR_BYTES) {
      out.putInt(exception);
    }
    return out.put(board.headerBytes()).array();
  }

  static byte[] records(byte[] image, int address, int reset) {
    StringBuilder out = new StringBuilder("S0030000FC\n");
    for (int offset = 0; offset < image.length; offset += RECORD_BYTES) {
      int length = Math.min(RECORD_BYTES, image.length - offset);
      out.append(record("S2", address + offset, ByteBuffer.wrap(image, offset, length)));
    }
    out.append(record("S8", reset, ByteBuffer.allocate(0)));
    return out.toString().getBytes(StandardCharsets.US_ASCII);
  }

  /** The count of what follows, a 24-bit address, the data and a checksum. */
  private static String record(String type, int address, ByteBuffer data) {
    int count = data.remaining() + 4;
    ByteBuffer record = ByteBuffer.allocate(count + 1).putInt(count << 24 | address).put(data);
    int sum = 0;
    for (byte unit : record.array()) {
      sum += unit;
    }
    record.put((byte) ~sum);
    return type + HexFormat.of().withUpperCase().formatHex(record.array()) + "\n";
  }
}
