package precert.grammar.prescheme;

/** Text that is not a sequence of data. The compiler's catalogue has the words for each kind. */
public final class SyntaxError extends Exception {
  private static final long serialVersionUID = 1;

  /** What is wrong. */
  public enum Kind {
    UNCLOSED_LIST,
    UNOPENED_LIST,
    UNCLOSED_STRING,
    UNCLOSED_COMMENT,
    MISSING_DATUM,
    NESTED_TOO_DEEPLY,
    MALFORMED_BYTES,
    UNKNOWN_ESCAPE,
    UNKNOWN_CHARACTER,
    CHARACTER_BEYOND_ASCII,
    INTEGER_OUT_OF_RANGE,
    UNKNOWN_HASH_SYNTAX,
    DOTTED_LIST,
    CHARACTER_IN_NAME
  }

  private final Kind kind;
  private final int line;
  private final int column;
  private final String subject;

  SyntaxError(Kind kind, int line, int column, String subject) {
    super(kind + " at " + line + ":" + column);
    this.kind = kind;
    this.line = line;
    this.column = column;
    this.subject = subject;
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

  /** The offending text, or the limit that was passed. */
  public String subject() {
    return subject;
  }
}
