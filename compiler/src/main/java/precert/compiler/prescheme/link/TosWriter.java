package precert.compiler.prescheme.link;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A TOS program: a header, the text, and its fixups as steps of a byte. */
final class TosWriter {
  private static final int HEADER_BYTES = 28;
  private static final int FAST_LOAD = 1;
  private static final int LONGEST_STEP = 254;

  private TosWriter() {}

  static byte[] write(Text text, int bssBytes) {
    int size = text.bytes().length;
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + 2 * size);
    out.putShort((short) 0x601A).putInt(size).putInt(0).putInt(bssBytes);
    out.putInt(0).putInt(0).putInt(FAST_LOAD).putShort((short) 0);
    out.put(text.relativeBytes());
    int at = text.fixups().get(0);
    out.putInt(at);
    for (int fixup : text.fixups().subList(1, text.fixups().size())) {
      for (; fixup - at > LONGEST_STEP; at += LONGEST_STEP) {
        out.put((byte) 1);
      }
      out.put((byte) (fixup - at));
      at = fixup;
    }
    out.put((byte) 0);
    return Arrays.copyOf(out.array(), out.position());
  }
}
