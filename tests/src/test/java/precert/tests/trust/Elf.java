package precert.tests.trust;

import java.nio.ByteBuffer;

/** Where the fields lie in an executable of the shape that docs/format/storage-layout.md fixes. */
final class Elf {
  static final int ENTRY = 24;
  static final int TEXT_HEADER = 52;
  static final int DATA_HEADER = 84;
  static final int HEADERS_END = 148;
  static final int ADDRESS = 8;
  static final int FILE_SIZE = 16;
  static final int MEMORY_SIZE = 20;
  static final int PERMISSIONS = 24;

  private Elf() {}

  /** The place in the file of an address in the text. */
  static int offset(Build build, int address) {
    return address - word(build, TEXT_HEADER + ADDRESS);
  }

  static int runtime(Build build) {
    return offset(build, build.number("layout/runtime"));
  }

  static int textEnd(Build build) {
    return word(build, TEXT_HEADER + FILE_SIZE);
  }

  static int word(Build build, int offset) {
    return ByteBuffer.wrap(build.executable()).getInt(offset);
  }

  static Build add(Build build, int offset, int amount) {
    return build.patch(file -> file.putInt(offset, file.getInt(offset) + amount));
  }
}
