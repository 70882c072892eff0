package precert.checker.target;

import static precert.checker.refusal.Rejection.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** GEMDOS's loader, for a program with a text, no data, and a BSS, which it clears. */
final class Tos {
  static final int MAGIC = 0x601a;

  private static final int FAST_LOAD = 1;
  private static final int SKIP = 1;
  private static final int SKIPPED_BYTES = 254;

  private Tos() {}

  static Image load(byte[] file, int nominal) {
    Cursor in = new Cursor(file);
    require(in.half() == MAGIC, "the file is not a TOS program");
    int text = in.wordUpTo(Image.BUS, "the text");
    in.expect("the size of the data", 0);
    int bss = in.wordUpTo(Image.BUS, "the BSS");
    in.expect("the symbols' size, a reserved word and the flags", 0, 0, FAST_LOAD);
    require(in.half() == 0, "the header says that there are no fixups");
    ByteBuffer code = in.bytes(text);
    List<Integer> offsets = fixups(in, text);
    in.expectEnd();
    return Image.relocated(code, offsets, text + bss, nominal);
  }

  private static List<Integer> fixups(Cursor in, int text) {
    int offset = in.word();
    require(offset != 0, "there are no fixups");
    List<Integer> offsets = new ArrayList<>(List.of(offset));
    for (int step = in.unsignedByte(); step != 0; step = in.unsignedByte()) {
      offset += step == SKIP ? SKIPPED_BYTES : step;
      require(offset < text, "a fixup lies outside the text");
      if (step != SKIP) {
        offsets.add(offset);
      }
    }
    return offsets;
  }
}
