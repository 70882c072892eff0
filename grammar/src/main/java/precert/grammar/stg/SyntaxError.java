package precert.grammar.stg;

import java.util.List;

/** Text that is not a program. The compiler's catalogue has the words for each kind. */
public final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What is wrong. */
  public enum Kind {
    /** The details are what was expected and what was found. */
    UNEXPECTED,
    NUMBER,
    MALFORMED_BYTES,
    NESTED_TOO_DEEPLY
  }

  private final Kind kind;
  private final transient Syntax.Word place;
  private final transient List<String> details;

  SyntaxError(Kind kind, Syntax.Word place, String... details) {
    super(kind + " at " + place.line() + ":" + place.column(), null, false, false);
    this.kind = kind;
    this.place = place;
    this.details = List.of(details);
  }

  public Kind kind() {
    return kind;
  }

  public Syntax.Word place() {
    return place;
  }

  public List<String> details() {
    return details;
  }
}
