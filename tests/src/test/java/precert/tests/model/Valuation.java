package precert.tests.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;

/** The words that terms stand for. It shares no arithmetic with the checker. */
final class Valuation {
  private final Map<String, Integer> symbols = new HashMap<>();
  private final Function<String, Integer> atFirstSight;

  Valuation(Function<String, Integer> atFirstSight) {
    this.atFirstSight = atFirstSight;
  }

  void bind(String symbol, int value) {
    symbols.put(symbol, value);
  }

  int of(Term term) {
    if (term == Term.ZERO) {
      return 0;
    }
    Term.Atom atom = term.atom;
    int value =
        atom.operator() == Operator.SYMBOL
            ? symbols.computeIfAbsent(atom.name(), atFirstSight)
            : apply(atom.operator(), of(atom.left()), of(atom.right()));
    return term.coefficient * value + of(term.rest);
  }

  boolean holds(Condition condition) {
    return Integer.toUnsignedLong(of(condition.term()) - condition.first()) < condition.count();
  }

  private static int apply(Operator operator, int a, int b) {
    int count = b & 63;
    return switch (operator) {
      case UNIT -> 1;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case SHIFT_LEFT -> count > 31 ? 0 : a << count;
      case ARITHMETIC_RIGHT -> a >> Math.min(count, 31);
      case LOGICAL_RIGHT -> count > 31 ? 0 : a >>> count;
      case LOW8 -> (a >> 8 << 8) + (b << 24 >>> 24);
      case LOW16 -> (a >> 16 << 16) + (char) b;
      case SWAP -> (a << 16) + (a >>> 16);
      case EXTEND -> a << 16 >> 16;
      case LESS -> a < b ? 1 : 0;
      case BELOW -> Integer.compareUnsigned(a, b) < 0 ? 1 : 0;
      default -> throw new AssertionError("no instruction makes an atom of " + operator);
    };
  }
}
