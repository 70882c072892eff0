package precert.emulator;

import java.nio.ByteBuffer;

/** Reads a file's big-endian fields in order. */
final class Fields {
  private final ByteBuffer file;

  Fields(byte[] file) {
    this.file = ByteBuffer.wrap(file);
  }

  static void require(boolean condition, String reason) throws InvalidExecutableException {
    if (!condition) {
      throw new InvalidExecutableException(reason);
    }
  }

  ByteBuffer bytes(long count) throws InvalidExecutableException {
    require(count >= 0 && count <= file.remaining(), "the file is cut short");
    ByteBuffer bytes = file.slice(file.position(), (int) count);
    file.position(file.position() + (int) count);
    return bytes;
  }

  int unsignedByte() throws InvalidExecutableException {
    return Byte.toUnsignedInt(bytes(1).get());
  }

  long unsignedLong() throws InvalidExecutableException {
    return Integer.toUnsignedLong(bytes(4).getInt());
  }

  /** A size in memory. */
  static int size(long bytes) throws InvalidExecutableException {
    require(bytes <= RelocatableImage.MOST_BYTES, "the program needs more than 14 MiB");
    return (int) bytes;
  }

  static int fixup(long offset, ByteBuffer contents) throws InvalidExecutableException {
    require(offset + 4 <= contents.limit(), "a fixup lies outside the program");
    require(offset % 2 == 0, "a fixup is at an odd address");
    return (int) offset;
  }
}
