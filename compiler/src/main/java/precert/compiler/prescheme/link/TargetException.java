package precert.compiler.prescheme.link;

import java.util.Locale;
import java.util.stream.LongStream;

/** A board's file is wrong, or the program does not fit its target. The message is for the user. */
public final class TargetException extends RuntimeException {
  private static final long serialVersionUID = 1;

  TargetException(String format, long... figures) {
    super(String.format(Locale.ROOT, format, LongStream.of(figures).boxed().toArray()));
  }

  /** A fault in a board's file. */
  TargetException(String file, int line, String words) {
    super(file + ":" + line + ": " + words);
  }
}
