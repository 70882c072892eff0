package precert.checker.symbolic;

/** A comparison of two terms by {@code EQUAL}, {@code LESS} or {@code BELOW}, or its negation. */
public record Condition(Operator relation, Term left, Term right, boolean negated) {
  public static Condition equal(Term left, Term right) {
    return new Condition(Operator.EQUAL, left, right, false);
  }

  public static Condition less(Term left, Term right, boolean signed) {
    return new Condition(signed ? Operator.LESS : Operator.BELOW, left, right, false);
  }

  public Condition not() {
    return new Condition(relation, left, right, !negated);
  }
}
