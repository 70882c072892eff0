package precert.checker.target;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** AmigaDOS's LoadSeg, for one hunk of code that has more memory than the file fills. */
final class Hunks {
  static final int HEADER = 0x3f3;

  private static final int CODE = 0x3e9;
  private static final int RELOC32 = 0x3ec;
  private static final int END = 0x3f2;

  /** Some versions of LoadSeg read only 16 bits of a count. */
  private static final int LONGEST_BLOCK = 0xffff;

  private Hunks() {}

  static Image load(byte[] file, int nominal) {
    Cursor in = new Cursor(file);
    // No resident libraries; one hunk, which is the first and the last.
    in.expect("the hunk header", HEADER, 0, 1, 0, 0);
    int words = in.wordUpTo(Image.BUS / 4, "the hunk");
    in.expect("the kind of hunk", CODE);
    ByteBuffer code = in.bytes(4 * in.wordUpTo(words, "the code"));
    in.expect("the kind of fixups", RELOC32);
    List<Integer> offsets = new ArrayList<>();
    for (int count = blockSize(in); count != 0; count = blockSize(in)) {
      in.expect("the hunk that the fixups refer to", 0);
      for (int i = 0; i < count; i++) {
        offsets.add(in.word());
      }
    }
    in.expect("the end of the hunk", END);
    in.expectEnd();
    return Image.relocated(code, offsets, 4 * words, nominal);
  }

  private static int blockSize(Cursor in) {
    return in.wordUpTo(LONGEST_BLOCK, "a block of fixups");
  }
}
