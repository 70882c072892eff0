package precert.cli.regress;

import java.util.List;
import java.util.SortedMap;

/** What a baseline remembers of a subject. */
sealed interface Entry {
  /** The compiler refused the program with this error. */
  record Refused(String error) implements Entry {}

  /**
   * The checker accepted an executable.
   *
   * @param sha256 the executable's digest
   * @param figures the sizes, counts and results, by the names below
   */
  record Accepted(String sha256, SortedMap<String, Long> figures) implements Entry {
    static final String BYTES = "executable bytes";
    static final String CYCLES = "run cycles";
    static final String OUTPUT = "output bytes";
    static final String STATUS = "exit status";
    static final String RULE = "rule ";

    static boolean isFigure(String name) {
      return name.startsWith(RULE) || List.of(BYTES, CYCLES, OUTPUT, STATUS).contains(name);
    }
  }
}
