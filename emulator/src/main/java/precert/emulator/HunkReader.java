package precert.emulator;

import static precert.emulator.Fields.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads an Amiga load file of one hunk. */
final class HunkReader {
  private static final int HEADER = 0x3F3;
  private static final int CODE = 0x3E9;
  private static final int RELOC32 = 0x3EC;
  private static final int END = 0x3F2;

  /** The top two bits of a size ask for a kind of memory. */
  private static final int SIZE_MASK = 0x3FFF_FFFF;

  private HunkReader() {}

  static boolean hasMagic(byte[] file) {
    return file.length >= 4 && ByteBuffer.wrap(file).getInt() == HEADER;
  }

  static RelocatableImage read(byte[] file) throws InvalidExecutableException {
    Fields in = new Fields(file);
    for (int expected : new int[] {HEADER, 0, 1, 0, 0}) {
      require(in.unsignedLong() == expected, "only files of one hunk run");
    }
    int size = Fields.size(4 * (in.unsignedLong() & SIZE_MASK));
    require(in.unsignedLong() == CODE, "the hunk is not code");
    ByteBuffer contents = in.bytes(4 * in.unsignedLong());
    require(contents.limit() <= size, "the hunk is larger in the file than in memory");
    List<Integer> fixups = new ArrayList<>();
    for (long block = in.unsignedLong(); block != END; block = in.unsignedLong()) {
      require(block == RELOC32, "the hunk has more than code and 32-bit fixups");
      for (long count = in.unsignedLong(); count != 0; count = in.unsignedLong()) {
        require(in.unsignedLong() == 0, "a fixup refers to another hunk");
        for (long i = 0; i < count; i++) {
          fixups.add(Fields.fixup(in.unsignedLong(), contents));
        }
      }
    }
    return new RelocatableImage(contents, fixups, size, 0, Amiga::new);
  }
}
