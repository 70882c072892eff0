package precert.compiler.prescheme.link;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** An Amiga load file of one hunk, which asks for the data's memory after its code. */
final class HunkWriter {
  private static final int HEADER = 0x3F3;
  private static final int CODE = 0x3E9;
  private static final int RELOC32 = 0x3EC;
  private static final int END = 0x3F2;
  private static final int LONGEST_BLOCK = 0xFFFF;

  private HunkWriter() {}

  static byte[] write(Text text, int dataBytes) {
    int size = text.bytes().length;
    List<Integer> fixups = text.fixups();
    ByteBuffer out = ByteBuffer.allocate(64 + 2 * size);
    out.putInt(HEADER).putInt(0).putInt(1).putInt(0).putInt(0).putInt((size + dataBytes) / 4);
    out.putInt(CODE).putInt(size / 4).put(text.relativeBytes());
    out.putInt(RELOC32);
    for (int from = 0; from < fixups.size(); from += LONGEST_BLOCK) {
      List<Integer> block = fixups.subList(from, Math.min(fixups.size(), from + LONGEST_BLOCK));
      out.putInt(block.size()).putInt(0);
      block.forEach(out::putInt);
    }
    out.putInt(0).putInt(END);
    return Arrays.copyOf(out.array(), out.position());
  }
}
