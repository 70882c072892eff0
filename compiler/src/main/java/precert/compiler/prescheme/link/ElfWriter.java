package precert.compiler.prescheme.link;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A static executable for m68k Linux: text from the start of the file, then zero-filled data. */
final class ElfWriter {
  private static final int FILE_HEADER = 52;
  private static final int SEGMENT_HEADER = 32;
  private static final int SECTION_HEADER = 40;
  private static final int SYMBOL = 16;
  static final int HEADER_BYTES = FILE_HEADER + 3 * SEGMENT_HEADER;

  private static final int ET_EXEC = 2;
  private static final int EM_68K = 4;
  private static final int EF_M68K_M68000 = 0x01000000;
  private static final int PT_LOAD = 1;
  private static final int PT_GNU_STACK = 0x6474E551;
  private static final int READ_EXECUTE = 5;
  private static final int READ_WRITE = 6;
  private static final int PAGE = 0x2000;
  private static final int SHT_PROGBITS = 1;
  private static final int SHT_SYMTAB = 2;
  private static final int SHT_STRTAB = 3;
  private static final int SHT_NOBITS = 8;
  private static final int SHF_WRITE = 1;
  private static final int SHF_ALLOC = 2;
  private static final int SHF_EXECINSTR = 4;
  private static final int STT_OBJECT = 1;
  private static final int STT_FUNC = 2;

  private static final List<String> SECTIONS =
      List.of("", ".rodata", ".text", ".bss", ".symtab", ".strtab");
  private static final int TEXT_SECTION = 2;
  private static final int NAMES_SECTION = 5;

  private final ByteArrayOutputStream names = new ByteArrayOutputStream();
  private final Map<String, Integer> nameOffsets = new HashMap<>();

  private ElfWriter() {}

  /** The text starts with room for the headers, and its code follows the strings. */
  static byte[] write(MemoryMap map, Text text, int entry, List<Symbol> symbols) {
    return new ElfWriter().file(map, text, entry, symbols);
  }

  private int name(String name) {
    Integer known = nameOffsets.putIfAbsent(name, names.size());
    if (known != null) {
      return known;
    }
    int offset = names.size();
    names.writeBytes(name.getBytes(StandardCharsets.UTF_8));
    names.write(0);
    return offset;
  }

  private byte[] file(MemoryMap map, Text text, int entry, List<Symbol> symbols) {
    for (String section : SECTIONS) {
      name(section);
    }
    ByteBuffer table = ByteBuffer.allocate(SYMBOL * (symbols.size() + 1)).position(SYMBOL);
    for (Symbol symbol : symbols) {
      table.putInt(name(symbol.name())).putInt(symbol.address()).putInt(symbol.size());
      table
          .put((byte) (symbol.code() ? STT_FUNC : STT_OBJECT))
          .put((byte) 0)
          .putShort((short) TEXT_SECTION);
    }
    int runtimeAt = map.afterStrings() - text.address();
    int textEnd = text.bytes().length;
    int tableAt = (textEnd + 3) & -4;
    int namesAt = tableAt + table.capacity();
    int sectionsAt = (namesAt + names.size() + 3) & -4;
    int dataBytes = map.heapEnd() - map.data();

    ByteBuffer out = ByteBuffer.allocate(sectionsAt + SECTIONS.size() * SECTION_HEADER);
    out.put(0, text.bytes());
    out.put(new byte[] {0x7F, 'E', 'L', 'F', 1, 2, 1}).position(16);
    halves(out, ET_EXEC, EM_68K);
    words(out, 1, entry, FILE_HEADER, sectionsAt, EF_M68K_M68000);
    halves(out, FILE_HEADER, SEGMENT_HEADER, 3, SECTION_HEADER, SECTIONS.size(), NAMES_SECTION);
    words(out, PT_LOAD, 0, text.address(), text.address(), textEnd, textEnd, READ_EXECUTE, PAGE);
    words(out, PT_LOAD, 0, map.data(), map.data(), 0, dataBytes, READ_WRITE, PAGE);
    words(out, PT_GNU_STACK, 0, 0, 0, 0, 0, READ_WRITE, 16);
    out.position(tableAt).put(table.array()).put(names.toByteArray());

    out.position(sectionsAt + SECTION_HEADER);
    words(
        out,
        name(".rodata"),
        SHT_PROGBITS,
        SHF_ALLOC,
        text.address() + HEADER_BYTES,
        HEADER_BYTES,
        runtimeAt - HEADER_BYTES,
        0,
        0,
        4,
        0);
    words(
        out,
        name(".text"),
        SHT_PROGBITS,
        SHF_ALLOC | SHF_EXECINSTR,
        map.afterStrings(),
        runtimeAt,
        textEnd - runtimeAt,
        0,
        0,
        2,
        0);
    words(
        out, name(".bss"), SHT_NOBITS, SHF_ALLOC | SHF_WRITE, map.data(), 0, dataBytes, 0, 0, 4, 0);
    words(
        out,
        name(".symtab"),
        SHT_SYMTAB,
        0,
        0,
        tableAt,
        table.capacity(),
        NAMES_SECTION,
        symbols.size() + 1,
        4,
        SYMBOL);
    words(out, name(".strtab"), SHT_STRTAB, 0, 0, namesAt, names.size(), 0, 0, 1, 0);
    return out.array();
  }

  private static void words(ByteBuffer out, int... fields) {
    for (int field : fields) {
      out.putInt(field);
    }
  }

  private static void halves(ByteBuffer out, int... fields) {
    for (int field : fields) {
      out.putShort((short) field);
    }
  }
}
