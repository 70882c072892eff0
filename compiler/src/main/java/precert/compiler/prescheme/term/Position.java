package precert.compiler.prescheme.term;

/**
 * Where a node comes from.
 *
 * @param file 0 for the prelude, then the sources from 1
 * @param construct the keyword or standard procedure that the user wrote there, or empty
 */
public record Position(int file, int line, int column, String construct) {
  /** The construct of the {@code exit} that is put around a program's last form. */
  public static final String ANSWER = "the program's answer";

  public Position within(String written) {
    return new Position(file, line, column, written);
  }
}
