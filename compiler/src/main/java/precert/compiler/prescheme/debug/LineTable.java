package precert.compiler.prescheme.debug;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import precert.compiler.prescheme.link.Symbol;
import precert.compiler.prescheme.pal.PalProgram.SourceLine;

/** The section {@code .debug_line}: one sequence of rows for each run of code. */
final class LineTable {
  private static final int COPY = 1;
  private static final int ADVANCE_PC = 2;
  private static final int ADVANCE_LINE = 3;
  private static final int SET_FILE = 4;
  private static final int SET_PROLOGUE_END = 10;
  private static final int END_SEQUENCE = 1;
  private static final int SET_ADDRESS = 2;
  private static final int[] OPERAND_COUNTS = {0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1};

  private LineTable() {}

  /** The files are named in the order of their numbers, from the prelude's 0. */
  static byte[] of(List<String> files, List<Symbol> runs, NavigableMap<Integer, SourceLine> lines) {
    Encoder unit = new Encoder().half(Dwarf.VERSION).counted(header(files));
    for (Symbol run : runs) {
      addSequence(unit, run, lines);
    }
    return new Encoder().counted(unit).toArray();
  }

  private static Encoder header(List<String> files) {
    // Addresses count in bytes, every row is a statement, and no special opcode is used.
    Encoder header = new Encoder().bytes(1, 1, 0, 1, OPERAND_COUNTS.length + 1);
    header.bytes(OPERAND_COUNTS).bytes(0);
    for (String file : files) {
      header.string(file).bytes(0, 0, 0);
    }
    return header.bytes(0);
  }

  private static void addSequence(
      Encoder out, Symbol run, NavigableMap<Integer, SourceLine> lines) {
    int address = run.address();
    int end = address + run.size();
    SourceLine line = Objects.requireNonNull(lines.floorEntry(address)).getValue();
    // Without the mark, a debugger would take the first line for a prologue and stop after it.
    out.bytes(0, 5, SET_ADDRESS).word(address).bytes(SET_PROLOGUE_END);
    addRow(out, line, 1);
    for (Map.Entry<Integer, SourceLine> next :
        lines.subMap(address, false, end, false).entrySet()) {
      if (!next.getValue().equals(line)) {
        out.bytes(ADVANCE_PC).unsigned(next.getKey() - address);
        addRow(out, next.getValue(), line.line());
        address = next.getKey();
        line = next.getValue();
      }
    }
    out.bytes(ADVANCE_PC).unsigned(end - address).bytes(0, 1, END_SEQUENCE);
  }

  private static void addRow(Encoder out, SourceLine line, int lineBefore) {
    out.bytes(SET_FILE).unsigned(line.file() + 1);
    out.bytes(ADVANCE_LINE).signed(line.line() - lineBefore).bytes(COPY);
  }
}
