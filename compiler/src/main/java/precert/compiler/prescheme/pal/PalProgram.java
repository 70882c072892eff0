package precert.compiler.prescheme.pal;

import java.util.List;
import java.util.SortedMap;

/**
 * A whole program in PAL. It starts at point 0.
 *
 * @param lines the source line of each instruction
 * @param procedures in the order of their code
 * @param definedNames the name of each defined variable, by number
 * @param strings the text of each string literal in the code, by number
 */
public record PalProgram(
    List<Instruction> code,
    List<SourceLine> lines,
    List<Procedure> procedures,
    List<String> definedNames,
    SortedMap<Integer, String> strings) {

  /** A procedure, with the name by which a user knows it. Names need not be distinct. */
  public record Procedure(int variable, String name, int entry, int parameters) {}

  /** A line of a file; file 0 is the prelude. */
  public record SourceLine(int file, int line) {}
}
