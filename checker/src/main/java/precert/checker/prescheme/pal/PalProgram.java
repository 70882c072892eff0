package precert.checker.prescheme.pal;

import java.util.List;
import java.util.SortedMap;

/**
 * A program in PreScheme Assembly Language. It starts at point 0.
 *
 * @param procedures by the number of the variable that names each
 * @param definedVariables how many there are; they are numbered from 0
 * @param strings exactly those in the code, by number; a string's bytes are its UTF-8
 */
public record PalProgram(
    List<Instruction> code,
    SortedMap<Integer, Procedure> procedures,
    int definedVariables,
    SortedMap<Integer, String> strings) {

  /** A procedure, whose {@code entry} instruction is at that point. */
  public record Procedure(String label, int entry, int arity) {}
}
