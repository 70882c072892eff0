package precert.checker.arith;

import java.util.HashMap;
import java.util.Map;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Fault;

/** Makes terms, so that two are one object exactly if they are the same tree. */
final class Symbols {
  private static final int DEPTH_SHOWN = 5;

  enum Operator {
    SUM,
    PRODUCT;

    @Override
    public String toString() {
      return this == SUM ? "+" : "*";
    }
  }

  /** A term's number is its own among all those of one {@link Symbols}. */
  sealed interface Term {
    int number();
  }

  /** An integer, a variable or an unknown. No two kinds share a spelling. */
  private record Leaf(int number, String spelling) implements Term {}

  private record Application(int number, Operator operator, Term left, Term right)
      implements Term {}

  final Budget budget = new Budget(8_000_000, "terms and instructions");
  private final Map<String, Term> leaves = new HashMap<>();

  /** By the numbers of the two operands, side by side. */
  private final Map<Long, Term> sums = new HashMap<>();

  private final Map<Long, Term> products = new HashMap<>();

  Term leaf(String spelling) {
    budget.spend(1);
    return leaves.computeIfAbsent(spelling, it -> new Leaf(count(), it));
  }

  Term apply(Operator operator, Term left, Term right) {
    budget.spend(1);
    long operands = (long) left.number() << Integer.SIZE | right.number();
    Map<Long, Term> known = operator == Operator.SUM ? sums : products;
    return known.computeIfAbsent(operands, it -> new Application(count(), operator, left, right));
  }

  private int count() {
    return leaves.size() + sums.size() + products.size();
  }

  /** Says how two different terms differ, by the outermost parts that do. */
  static Fault difference(String what, Term expected, Term found) {
    while (expected instanceof Application one
        && found instanceof Application other
        && one.operator == other.operator
        && (one.left == other.left || one.right == other.right)) {
      expected = one.left == other.left ? one.right : one.left;
      found = one.left == other.left ? other.right : other.left;
    }
    return new Fault.Mismatch<>(what, show(expected), show(found));
  }

  static String show(Term term) {
    return show(term, DEPTH_SHOWN);
  }

  private static String show(Term term, int depth) {
    if (!(term instanceof Application it)) {
      return ((Leaf) term).spelling;
    } else if (depth == 0) {
      return "...";
    }
    return "("
        + show(it.left, depth - 1)
        + " "
        + it.operator
        + " "
        + show(it.right, depth - 1)
        + ")";
  }
}
