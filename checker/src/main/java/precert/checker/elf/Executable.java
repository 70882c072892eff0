package precert.checker.elf;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import precert.certificates.Proof.Layout;
import precert.checker.refusal.Rejection;

/** The image that the loader will make. Its cells run from {@code data} to the layout's heap. */
public record Executable(int entry, Text text, int data, Layout layout) {
  /** The offsets of the runtime's routines. */
  public static final int MULTIPLY = 0;

  public static final int DIVIDE = 64;

  static final String RUNTIME =
      "240048424a42661c48414a4166064841c0c14e753400c5c14841c0c148424242"
          + "d0824e75c5c148414a4167ec30423400c5c1d4484841c0c148424242d0824e75"
          + "4a806b3424016b3a48424a42664480c1690a48403200424048404e7534004240"
          + "484080c1484234004842300280c134004840320020024e75448061c844804481"
          + "4e754481240161c044804e75220070004e75b08165f6204022410c4201006506"
          + "e088e089e04a0c4200086508e888e889e84a6708e288e289e24a66f880c17400"
          + "340022093001c0c24841c2c248414241d0812208928064045382d28920024e75";

  private static final int HEADER_BYTES = 52;
  private static final int SEGMENT_BYTES = 32;
  private static final int EF_M68000 = 0x01000000;
  private static final int PT_LOAD = 1;
  private static final int PT_GNU_STACK = 0x6474e551;
  private static final int READ_EXECUTE = 5;
  private static final int READ_WRITE = 6;
  private static final int PAGE = 0x2000;
  private static final int HEAP_BYTES = 64 << 20;

  private record Segment(int offset, int address, int fileSize, int size, int flags) {}

  /** Checks the file against the layout, and against the strings of the program by number. */
  public static Executable load(byte[] bytes, Layout layout, Map<Integer, String> strings) {
    ByteBuffer file = ByteBuffer.wrap(bytes).asReadOnlyBuffer();
    checkHeader(file);
    List<Segment> segments = segments(file);
    requireEqual("the number of loadable segments", 2, segments.size());
    Segment text = segments.get(0);
    requireEqual("the text's permissions", READ_EXECUTE, text.flags);
    requireEqual("the text's offset", 0, text.offset);
    requireEqual("the text's size in the file", text.size, text.fileSize);
    require(text.size <= bytes.length, "the file ends before the text does");
    Segment data = segments.get(1);
    requireEqual("the data's permissions", READ_WRITE, data.flags);
    requireEqual("the data's size in the file", 0, data.fileSize);
    require(data.address >= text.address + text.size, "the data is not above the text");
    requireEqual("the heap's address", data.address + data.size - HEAP_BYTES, layout.heap());
    require(
        layout.heap() >= data.address && layout.heap() % 4 == 0,
        "the heap does not follow a whole number of cells");
    Text image = new Text(text.address, file.slice(0, text.size));
    Executable executable = new Executable(file.getInt(24), image, data.address, layout);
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

  private static void checkHeader(ByteBuffer file) {
    require(file.limit() >= HEADER_BYTES && file.getInt(0) == 0x7f454c46, "the file is not ELF");
    require(file.getInt(4) == 0x01020100, "the file is not 32-bit, big-endian, System V ELF");
    require(file.getLong(8) == 0, "the ELF identification is not padded with zeros");
    requireEqual("the ELF type", 2, (int) file.getShort(16));
    requireEqual("the ELF machine", 4, (int) file.getShort(18));
    requireEqual("the ELF version", 1, file.getInt(20));
    require((file.getInt(36) & ~EF_M68000) == 0, "the ELF flags name another processor");
    requireEqual("the ELF header's size", HEADER_BYTES, (int) file.getShort(40));
    requireEqual("a program header's size", SEGMENT_BYTES, (int) file.getShort(42));
  }

  private static List<Segment> segments(ByteBuffer file) {
    int table = file.getInt(28);
    int count = file.getChar(44);
    require(count <= 3, "there are more than three program headers");
    require(
        table >= 0 && table <= file.limit() - count * SEGMENT_BYTES,
        "the program headers lie outside the file");
    List<Segment> segments = new ArrayList<>();
    for (int at = table; at < table + count * SEGMENT_BYTES; at += SEGMENT_BYTES) {
      if (file.getInt(at) != PT_GNU_STACK) {
        requireEqual("a program header's type", PT_LOAD, file.getInt(at));
        int offset = file.getInt(at + 4);
        int address = file.getInt(at + 8);
        int size = file.getInt(at + 20);
        require(address % PAGE == 0, "a segment does not start at a multiple of 8 KiB");
        require(
            address >= 0x10000 && size >= 0 && size < 0x40000000 - address,
            "a segment does not lie between 0x10000 and 0x40000000");
        segments.add(
            new Segment(offset, address, file.getInt(at + 16), size, file.getInt(at + 24)));
      }
    }
    return segments;
  }

  private void checkStrings(Map<Integer, String> strings) {
    TreeMap<Integer, Integer> ends = new TreeMap<>();
    for (Map.Entry<Integer, String> string : strings.entrySet()) {
      String name = "string " + string.getKey();
      require(layout.strings().containsKey(string.getKey()), name + " has no address");
      int address = layout.strings().getOrDefault(string.getKey(), 0);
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
