package precert.compiler.prescheme.term;

/**
 * How a user knows a lambda.
 *
 * @param name its own name or, if it is anonymous, that of the procedure around it
 * @param integrable whether {@code define-integrable} made it
 */
public record Title(String name, boolean anonymous, boolean integrable) {
  /** The name of what no procedure is around. */
  public static final String TOP_LEVEL = "top-level";

  /** The title of a lambda that is only ever an operator. */
  public static final Title LET = new Title("let", true, false);

  /** What a message calls the lambda. */
  public String subject() {
    return anonymous ? "the lambda" : name;
  }
}
