package precert.tests.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Value;

/** The words that terms stand for. It shares no arithmetic with the checker. */
final class Valuation {
  private final Map<Name, Integer> symbols = new HashMap<>();
  private final Map<Value.Atom, Integer> seen = new HashMap<>();
  private final Function<Name, Integer> atFirstSight;

  Valuation(Function<Name, Integer> atFirstSight) {
    this.atFirstSight = atFirstSight;
  }

  void bind(Name symbol, int value) {
    symbols.put(symbol, value);
  }

  int of(Value term) {
    if (term == Value.ZERO) {
      return 0;
    }
    Value.Atom atom = term.atom;
    int value =
        atom.operator() == Operator.SYMBOL
            ? seen.computeIfAbsent(
                atom,
                it ->
                    symbols.containsKey(it.name())
                        ? symbols.get(it.name())
                        : atFirstSight.apply(it.name()))
            : apply(atom.operator(), of(atom.left()), of(atom.right()));
    return term.coefficient * value + of(term.rest);
  }

  boolean holds(Condition condition) {
    return Integer.toUnsignedLong(of(condition.value()) - condition.first()) < condition.count();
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
      case ROTATE -> (int) (Integer.toUnsignedLong(a) * 0x1_0000_0001L << (b & 31) >>> 32);
      case EXTEND8 -> a << 24 >> 24;
      case EXTEND16 -> a << 16 >> 16;
      case MULTIPLY -> a * b;
      case QUOTIENT -> b == 0 ? 0 : a / b;
      case REMAINDER -> b == 0 ? 0 : a % b;
      case LESS -> a < b ? 1 : 0;
      case BELOW -> Integer.compareUnsigned(a, b) < 0 ? 1 : 0;
      default -> throw new AssertionError("no instruction makes an atom of " + operator);
    };
  }
}
