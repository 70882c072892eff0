package precert.checker.symbolic;

/** Says that a value is one of so many words from a first. The interval wraps. */
public record Condition(Value value, int first, long count) {
  public static final Condition ALWAYS = isZero(Value.ZERO);

  public static Condition isZero(Value value) {
    return new Condition(value, 0, 1);
  }

  public static Condition between(Value value, int low, int high) {
    return new Condition(value, low, Integer.toUnsignedLong(high - low) + 1);
  }

  public static Condition equal(Algebra algebra, Value a, Value b) {
    return isZero(algebra.minus(a, b));
  }

  /** An order between two unknown values is itself an atom, which is 0 where the order fails. */
  public static Condition less(Algebra algebra, Value a, Value b, boolean signed) {
    int least = signed ? Integer.MIN_VALUE : 0;
    if (b.isConstant()) {
      return new Condition(a, least, Integer.toUnsignedLong(b.constant() - least));
    } else if (a.isConstant()) {
      return new Condition(b, a.constant() + 1, Integer.toUnsignedLong(least - 1 - a.constant()));
    }
    return isZero(algebra.atom(signed ? Operator.LESS : Operator.BELOW, a, b)).not();
  }

  public Condition not() {
    return new Condition(value, first + (int) count, WordSet.WORDS - count);
  }

  boolean contains(int word) {
    return Integer.toUnsignedLong(word - first) < count;
  }

  /** The same statement about the base. Of a sum and its opposite, that starts with a plus. */
  Condition onBase(Algebra algebra) {
    Value sum = value.withoutConstant();
    int start = first - value.constant();
    Value leading = sum;
    while (leading.coefficient == Integer.MIN_VALUE) {
      algebra.work.spend(1);
      leading = leading.rest;
    }
    return leading.coefficient >= 0
        ? new Condition(sum, start, count)
        : new Condition(algebra.times(-1, sum), 1 - start - (int) count, count);
  }
}
