package precert.checker.symbolic;

/** Says that a term is one of so many words from a first. The interval wraps. */
public record Condition(Term term, int first, long count) {
  public static Condition equal(Terms terms, Term a, Term b) {
    return new Condition(terms.combine(a, -1, b), 0, 1);
  }

  /** An order between two unknown terms is itself an atom, which is 0 where the order fails. */
  public static Condition less(Terms terms, Term a, Term b, boolean signed) {
    int least = signed ? Integer.MIN_VALUE : 0;
    if (b.isConstant()) {
      return new Condition(a, least, Integer.toUnsignedLong(b.constant() - least));
    } else if (a.isConstant()) {
      return new Condition(b, a.constant() + 1, Integer.toUnsignedLong(least - 1 - a.constant()));
    }
    return new Condition(terms.atom(signed ? Operator.LESS : Operator.BELOW, a, b), 0, 1).not();
  }

  public Condition not() {
    return new Condition(term, first + (int) count, WordSet.WORDS - count);
  }
}
