package precert.emulator;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** Builds small executables laid out as precert's are: text, then 64 MiB of zeroed data. */
final class SampleElf {
  static final int TEXT = 0x1_0000;
  static final int CODE = TEXT + 0x100;
  static final int DATA = 0x100_0000;
  static final int DATA_END = DATA + (64 << 20);

  /** Where the two program headers are in the file. */
  static final int TEXT_HEADER = 52;

  static final int DATA_HEADER = 84;

  /** {@code moveq #1,d0; trap #0}, which exits with the status in d1. */
  static final String EXIT = " 7001 4e40 ";

  private SampleElf() {}

  static byte[] hex(String words) {
    return HexFormat.of().parseHex(words.replace(" ", ""));
  }

  /** The file for some code in hex, which starts at {@link #CODE}. */
  static byte[] file(String code, Symbol... symbols) {
    ByteBuffer file = ByteBuffer.allocate(0x1000 + code.length());
    file.position(CODE - TEXT).put(hex(code));
    int textSize = file.position();

    int names = file.position();
    file.put((byte) 0);
    int[] nameOffsets = new int[symbols.length];
    for (int i = 0; i < symbols.length; i++) {
      nameOffsets[i] = file.position() - names;
      file.put(symbols[i].name().getBytes(StandardCharsets.UTF_8)).put((byte) 0);
    }
    int table = file.position();
    for (int i = 0; i < symbols.length; i++) {
      put(file, nameOffsets[i], symbols[i].address(), symbols[i].size(), 0x1200_0001);
    }
    int sections = file.position();
    put(file, 0, 3, 0, 0, names, table - names, 0, 0, 1, 0);
    put(file, 0, 2, 0, 0, table, sections - table, 0, 0, 1, 16);
    int size = file.position();

    file.position(0).put(hex("7f454c46 01020100 00000000 00000000 0002 0004"));
    put(file, 1, CODE, TEXT_HEADER, sections, 0);
    file.put(hex("0034 0020 0002 0028 0002 0000"));
    put(file, 1, 0, TEXT, TEXT, textSize, textSize, 5, 0x2000);
    put(file, 1, 0, DATA, DATA, 0, DATA_END - DATA, 6, 0x2000);
    return Arrays.copyOf(file.array(), size);
  }

  private static void put(ByteBuffer file, int... words) {
    for (int word : words) {
      file.putInt(word);
    }
  }

  static Executable load(String code, Symbol... symbols) {
    try {
      return Executable.load(file(code, symbols));
    } catch (InvalidExecutableException refusal) {
      throw new AssertionError(refusal);
    }
  }

  static RunResult run(String code, Symbol... symbols) {
    return load(code, symbols).run(Host.silent(), RunOptions.DEFAULT.withCycleLimit(100_000_000));
  }
}
