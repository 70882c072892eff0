package precert.checker.target;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireFound;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import precert.certificates.Proof.Layout;
import precert.checker.m68k.Text;
import precert.checker.refusal.Rejection;

/** The image that the loader will make. Its cells run from {@code data} to the layout's heap. */
public record Executable(int entry, Text text, int data, Layout layout) {
  /** The offsets of the runtime's routines. */
  public static final int MULTIPLY = 0;

  public static final int DIVIDE = 64;

  public static final String RUNTIME =
      "240048424a42661c48414a4166064841c0c14e753400c5c14841c0c148424242"
          + "d0824e75c5c148414a4167ec30423400c5c1d4484841c0c148424242d0824e75"
          + "4a806b3424016b3a48424a42664480c1690a48403200424048404e7534004240"
          + "484080c1484234004842300280c134004840320020024e75448061c844804481"
          + "4e754481240161c044804e75220070004e75b08165f6204022410c4201006506"
          + "e088e089e04a0c4200086508e888e889e84a6708e288e289e24a66f880c17400"
          + "340022093001c0c24841c2c248414241d0812208928064045382d28920024e75";

  private static final int HEADERS_END = 148;
  private static final int EF_M68000 = 0x01000000;
  private static final int PT_LOAD = 1;
  private static final int PT_GNU_STACK = 0x6474e551;
  private static final int READ_EXECUTE = 5;
  private static final int READ_WRITE = 6;
  private static final int PAGE = 0x2000;
  private static final int HEAP_BYTES = 64 << 20;

  /** Checks the file against the layout, and against the strings of the program by number. */
  public static Executable load(byte[] bytes, Layout layout, Map<Integer, String> strings) {
    ByteBuffer file = ByteBuffer.wrap(bytes).asReadOnlyBuffer();
    require(bytes.length >= HEADERS_END && file.getInt(0) == 0x7f454c46, "the file is not ELF");
    // 32-bit, big-endian and System V; an executable, for the m68k; version 1.
    requireWords(file, "the kind of ELF file", 4, 0x01020100, 0, 0, 0x00020004, 1);
    requireWords(file, "the program headers' offset", 28, 52);
    require((file.getInt(36) & ~EF_M68000) == 0, "the ELF flags name another processor");
    requireWords(file, "the headers' sizes", 40, 0x00340020);
    require(file.getShort(44) == 3, "there are not three program headers");
    int text = file.getInt(60);
    int size = file.getInt(72);
    int data = file.getInt(92);
    int zeros = layout.heap() + HEAP_BYTES - data;
    // Type, offset, address twice, size in the file and in memory, permissions, alignment.
    requireWords(file, "the text", 52, PT_LOAD, 0, text, text, size, size, READ_EXECUTE, PAGE);
    requireWords(file, "the data", 84, PT_LOAD, 0, data, data, 0, zeros, READ_WRITE, PAGE);
    requireWords(file, "the stack", 116, PT_GNU_STACK, 0, 0, 0, 0, 0, READ_WRITE, 16);
    require((text | data) % PAGE == 0, "a segment does not start at a multiple of 8 KiB");
    require(size >= 0 && size <= bytes.length, "the file ends before the text does");
    require(text >= 0x10000 && (long) text + size <= data, "the text is too low or too high");
    require(
        data <= layout.heap() && layout.heap() % 4 == 0, "the heap does not follow whole cells");
    require(layout.heap() < 0x40000000 - HEAP_BYTES, "the heap does not end below 0x40000000");
    Text image = new Text(text, file.slice(0, size));
    Executable executable = new Executable(file.getInt(24), image, data, layout);
    executable.requireBytes("the runtime", layout.runtime(), 2, HexFormat.of().parseHex(RUNTIME));
    executable.checkStrings(strings);
    return executable;
  }

  public int cells() {
    return (layout.heap() - data) / 4;
  }

  /** The number of the cell that an access names, or -1 if it is to the heap or a string. */
  public int cellAt(int address, int size, boolean absolute) {
    boolean isCell = absolute && address >= data && address < layout.heap();
    require(!isCell || (size == 4 && address % 4 == 0), "the access is not to a whole cell");
    require(size != 2, "a 16-bit access to memory is not admitted");
    return isCell ? (address - data) / 4 : -1;
  }

  private static void requireWords(ByteBuffer file, String name, int offset, int... words) {
    for (int i = 0; i < words.length; i++) {
      String word = name + ", at offset " + (offset + 4 * i);
      Rejection.requireEqual(word, Text.hex(words[i]), Text.hex(file.getInt(offset + 4 * i)));
    }
  }

  private void checkStrings(Map<Integer, String> strings) {
    TreeMap<Integer, Integer> ends = new TreeMap<>();
    for (Map.Entry<Integer, String> string : strings.entrySet()) {
      String name = "string " + string.getKey();
      int address = requireFound(layout.strings().get(string.getKey()), name + " has no address");
      byte[] bytes = string.getValue().getBytes(StandardCharsets.UTF_8);
      byte[] words = Arrays.copyOf(bytes, (bytes.length + 4) & ~3);
      requireBytes(name, address, 4, words);
      Map.Entry<Integer, Integer> before = ends.lowerEntry(address + words.length);
      require(before == null || before.getValue() <= address, name + " overlaps another");
      ends.put(address, address + words.length);
    }
  }

  private void requireBytes(String name, int address, int alignment, byte[] expected) {
    require(address % alignment == 0, name + " is not at a multiple of " + alignment);
    for (int i = 0; i < expected.length; i++) {
      int found = text.read(address + i, 1);
      if (found != (expected[i] & 0xff)) {
        throw new Rejection("byte " + i + " of " + name, expected[i] & 0xff, found)
            .at("address " + Text.hex(address + i));
      }
    }
  }
}
