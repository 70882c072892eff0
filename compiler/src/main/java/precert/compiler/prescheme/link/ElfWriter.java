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

  // The places of some sections in the table, which starts with an empty one.
  private static final int TEXT_SECTION = 2;
  private static final int DATA_SECTION = 3;
  private static final int NAMES_SECTION = 5;
  private static final int SECTIONS_BEFORE_DEBUG = 6;

  /** What a section's header says, but for its size and its place in the file. */
  private record Kind(int type, int flags, int link, int info, int alignment, int entryBytes) {
    static Kind of(int type, int flags, int alignment) {
      return new Kind(type, flags, 0, 0, alignment, 0);
    }
  }

  private final ByteArrayOutputStream names = new ByteArrayOutputStream();
  private final Map<String, Integer> nameOffsets = new HashMap<>();
  private final ByteArrayOutputStream unloaded = new ByteArrayOutputStream();
  private final MemoryMap map;
  private final Text text;
  private final ByteBuffer table;

  private ElfWriter(MemoryMap map, Text text, int sections) {
    this.map = map;
    this.text = text;
    table = ByteBuffer.allocate(sections * SECTION_HEADER).position(SECTION_HEADER);
    name("");
  }

  /**
   * The text starts with room for the headers, and its code follows the strings. The headers are
   * loaded with it, so the table of sections comes next, at a place that their sizes cannot move.
   */
  static byte[] write(
      MemoryMap map, Text text, int entry, List<Symbol> symbols, DebugSections debug) {
    ElfWriter writer = new ElfWriter(map, text, SECTIONS_BEFORE_DEBUG + debug.sections().size());
    writer.addLoadedSections();
    writer.addUnloadedSections(symbols, debug);
    return writer.file(entry);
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

  private int tableAt() {
    return (int) MemoryMap.wholeWords(text.bytes().length);
  }

  private void addLoadedSections() {
    int stringsAt = text.address() + HEADER_BYTES;
    int codeAt = map.afterStrings() - text.address();
    Kind strings = Kind.of(SHT_PROGBITS, SHF_ALLOC, 4);
    Kind code = Kind.of(SHT_PROGBITS, SHF_ALLOC | SHF_EXECINSTR, 2);
    Kind data = Kind.of(SHT_NOBITS, SHF_ALLOC | SHF_WRITE, 4);
    addHeader(".rodata", strings, stringsAt, HEADER_BYTES, codeAt - HEADER_BYTES);
    addHeader(".text", code, map.afterStrings(), codeAt, text.bytes().length - codeAt);
    addHeader(".bss", data, map.data(), 0, map.heapEnd() - map.data());
  }

  private void addUnloadedSections(List<Symbol> symbols, DebugSections debug) {
    int count = 1 + symbols.size() + debug.globals().size();
    ByteBuffer symbolTable = ByteBuffer.allocate(SYMBOL * count).position(SYMBOL);
    symbols.forEach(symbol -> addSymbol(symbolTable, symbol, TEXT_SECTION));
    debug.globals().forEach(symbol -> addSymbol(symbolTable, symbol, DATA_SECTION));
    Kind allLocal = new Kind(SHT_SYMTAB, 0, NAMES_SECTION, count, 4, SYMBOL);
    addUnloaded(".symtab", allLocal, symbolTable.array());

    // One table names symbols and sections alike, so it must have all its names by now.
    name(".strtab");
    debug.sections().forEach(section -> name(section.name()));
    addUnloaded(".strtab", Kind.of(SHT_STRTAB, 0, 1), names.toByteArray());
    for (DebugSections.Section section : debug.sections()) {
      addUnloaded(section.name(), Kind.of(SHT_PROGBITS, 0, 1), section.bytes());
    }
  }

  private void addSymbol(ByteBuffer out, Symbol symbol, int section) {
    words(out, name(symbol.name()), symbol.address(), symbol.size());
    halves(out, (symbol.code() ? STT_FUNC : STT_OBJECT) << 8, section);
  }

  private void addUnloaded(String name, Kind kind, byte[] bytes) {
    addHeader(name, kind, 0, tableAt() + table.capacity() + unloaded.size(), bytes.length);
    unloaded.writeBytes(bytes);
  }

  private void addHeader(String name, Kind kind, int address, int offset, int size) {
    words(table, name(name), kind.type, kind.flags, address, offset, size);
    words(table, kind.link, kind.info, kind.alignment, kind.entryBytes);
  }

  private byte[] file(int entry) {
    int textEnd = text.bytes().length;
    int dataBytes = map.heapEnd() - map.data();
    int sections = table.capacity() / SECTION_HEADER;
    ByteBuffer out = ByteBuffer.allocate(tableAt() + table.capacity() + unloaded.size());
    out.put(0, text.bytes());
    out.put(new byte[] {0x7F, 'E', 'L', 'F', 1, 2, 1}).position(16);
    halves(out, ET_EXEC, EM_68K);
    words(out, 1, entry, FILE_HEADER, tableAt(), EF_M68K_M68000);
    halves(out, FILE_HEADER, SEGMENT_HEADER, 3, SECTION_HEADER, sections, NAMES_SECTION);
    words(out, PT_LOAD, 0, text.address(), text.address(), textEnd, textEnd, READ_EXECUTE, PAGE);
    words(out, PT_LOAD, 0, map.data(), map.data(), 0, dataBytes, READ_WRITE, PAGE);
    words(out, PT_GNU_STACK, 0, 0, 0, 0, 0, READ_WRITE, 16);
    return out.position(tableAt()).put(table.array()).put(unloaded.toByteArray()).array();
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
