package precert.emulator;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads a TOS program. */
final class TosReader {
  private static final int SKIP = 1;

  private TosReader() {}

  static boolean hasMagic(byte[] file) {
    return file.length >= 2 && file[0] == 0x60 && file[1] == 0x1A;
  }

  static RelocatableImage read(byte[] file) throws InvalidExecutableException {
    Fields in = new Fields(file);
    in.bytes(2);
    long textAndData = in.unsignedLong() + in.unsignedLong();
    int size = Fields.size(textAndData + in.unsignedLong());
    long symbols = in.unsignedLong();
    in.bytes(8);
    boolean hasFixups = in.bytes(2).getShort() == 0;
    ByteBuffer contents = in.bytes(textAndData);
    in.bytes(symbols);
    List<Integer> fixups = hasFixups ? fixups(in, contents) : List.of();
    return new RelocatableImage(contents, fixups, size, 0, Atari::new);
  }

  private static List<Integer> fixups(Fields in, ByteBuffer contents)
      throws InvalidExecutableException {
    List<Integer> fixups = new ArrayList<>();
    long offset = in.unsignedLong();
    if (offset != 0) {
      fixups.add(Fields.fixup(offset, contents));
      for (int step = in.unsignedByte(); step != 0; step = in.unsignedByte()) {
        offset += step == SKIP ? 254 : step;
        if (step != SKIP) {
          fixups.add(Fields.fixup(offset, contents));
        }
      }
    }
    return fixups;
  }
}
