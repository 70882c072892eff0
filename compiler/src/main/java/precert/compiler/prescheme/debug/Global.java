package precert.compiler.prescheme.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import precert.compiler.prescheme.link.MemoryMap;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;

/** A defined variable that has a value at run time, with the address of its cell. */
record Global(int number, String name, int address, Kind kind) {
  /** How a debugger should show the word. */
  enum Kind {
    INTEGER,
    CHARACTER,
    BOOLEAN,
    STRING,
    POINTER;

    private static Kind of(String type) {
      return switch (type) {
        case "Int" -> INTEGER;
        case "Chr" -> CHARACTER;
        case "Bool" -> BOOLEAN;
        case "String" -> STRING;
        default -> POINTER;
      };
    }
  }

  /** A constant that was put in at each use has no cell. */
  static List<Global> of(PalProgram program, Map<Integer, String> types, MemoryMap memory) {
    SortedSet<Integer> assigned = new TreeSet<>();
    for (Instruction instruction : program.code()) {
      if (instruction instanceof Instruction.AssignDefined set) {
        assigned.add(set.variable());
      }
    }
    List<Global> globals = new ArrayList<>();
    for (int number : assigned) {
      Kind kind = Kind.of(types.getOrDefault(number, "Int"));
      String name = program.definedNames().get(number);
      globals.add(new Global(number, name, memory.cellAddress(number), kind));
    }
    return globals;
  }
}
