package precert.emulator;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the function symbols of an ELF file. Linux never looks at sections, so damage to them costs
 * the names and nothing else.
 */
final class ElfSymbols {
  private static final int SECTION_HEADER_SIZE = 40;
  private static final int SYMBOL_SIZE = 16;
  private static final int SHT_SYMTAB = 2;
  private static final int STT_FUNC = 2;

  /** Names may overlap, so without a bound a small file could hold gigabytes of them. */
  private static final int MAX_NAME_BYTES = 512;

  private ElfSymbols() {}

  static List<Symbol> read(ByteBuffer file) {
    ByteBuffer headers = slice(file, file.getInt(32), file.getChar(48) * SECTION_HEADER_SIZE);
    for (int header = 0; header < headers.limit(); header += SECTION_HEADER_SIZE) {
      int link = headers.getInt(header + 24);
      if (headers.getInt(header + 4) == SHT_SYMTAB
          && link >= 0
          && link < headers.limit() / SECTION_HEADER_SIZE) {
        return functions(
            section(file, headers, header), section(file, headers, link * SECTION_HEADER_SIZE));
      }
    }
    return List.of();
  }

  private static ByteBuffer section(ByteBuffer file, ByteBuffer headers, int header) {
    return slice(file, headers.getInt(header + 16), headers.getInt(header + 20));
  }

  /** Part of a buffer, or nothing if it is not all there. */
  private static ByteBuffer slice(ByteBuffer buffer, int offset, int length) {
    boolean inside = offset >= 0 && length >= 0 && length <= buffer.limit() - offset;
    return inside ? buffer.slice(offset, length) : buffer.slice(0, 0);
  }

  private static List<Symbol> functions(ByteBuffer table, ByteBuffer names) {
    List<Symbol> symbols = new ArrayList<>();
    for (int entry = 0; entry <= table.limit() - SYMBOL_SIZE; entry += SYMBOL_SIZE) {
      int name = table.getInt(entry);
      if ((table.get(entry + 12) & 15) == STT_FUNC && name > 0 && name < names.limit()) {
        symbols.add(
            new Symbol(text(names, name), table.getInt(entry + 4), table.getInt(entry + 8)));
      }
    }
    return symbols;
  }

  private static String text(ByteBuffer names, int start) {
    int most = Math.min(MAX_NAME_BYTES, names.limit() - start);
    int length = 0;
    while (length < most && names.get(start + length) != 0) {
      length++;
    }
    byte[] bytes = new byte[length];
    names.get(start, bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
