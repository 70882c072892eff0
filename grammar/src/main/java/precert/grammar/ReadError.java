package precert.grammar;

import java.util.List;
import org.antlr.v4.runtime.Token;

/**
 * A fault in the text of a small language. The compiler's catalogue has the words for each kind.
 */
public final class ReadError extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What is wrong, by its name in the catalogue. */
  public enum Kind {
    EXPECTED,
    UNCLOSED_LIST,
    UNOPENED_LIST,
    UNCLOSED_STRING,
    UNCLOSED_COMMENT,
    MISSING_DATUM,
    MISPLACED_DOT,
    MALFORMED_BYTES,
    NESTED_TOO_DEEPLY,
    PROGRAM_TOO_LARGE
  }

  private final Kind kind;
  private final int line;
  private final int column;
  private final String[] arguments;

  public ReadError(Kind kind, Token at, String... arguments) {
    super(kind.name(), null, false, false);
    this.kind = kind;
    this.line = at.getLine();
    this.column = at.getCharPositionInLine() + 1;
    this.arguments = arguments.clone();
  }

  public Kind kind() {
    return kind;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  public List<String> arguments() {
    return List.of(arguments);
  }
}
