package precert.checker.symbolic;

/** A comparison of two terms, or its negation. */
public record Condition(Relation relation, Term left, Term right, boolean negated) {
  /** How the left may stand to the right. {@code LESS} is signed and {@code BELOW} unsigned. */
  public enum Relation {
    EQUAL,
    LESS,
    BELOW
  }

  public Condition not() {
    return new Condition(relation, left, right, !negated);
  }
}
