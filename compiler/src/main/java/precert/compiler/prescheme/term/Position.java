package precert.compiler.prescheme.term;

import java.util.List;
import precert.compiler.diagnostic.Source;

/**
 * Where a node comes from.
 *
 * @param file 0 for the prelude, then the sources from 1
 * @param construct the keyword or standard procedure that the user wrote there, or empty
 */
public record Position(int file, int line, int column, String construct) {
  /** The construct of the {@code exit} that is put around a program's last form. */
  public static final String ANSWER = "the program's answer";

  /** Names the line to someone who is reading at another position. */
  public String describe(Position reader, List<Source> files) {
    return "line " + line + (file == reader.file ? "" : " of " + files.get(file).name());
  }

  public Position within(String written) {
    return new Position(file, line, column, written);
  }
}
