package precert.checker.symbolic;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** The values of terms, given those of their symbols. It shares no arithmetic with the checker. */
public final class Words {
  private static final int[] EDGES = {
    0, 0, 1, 2, 8, 16, 31, 32, 63, 64, 255, 256, 0x7fff, 0xffff, Integer.MAX_VALUE
  };

  private final Map<String, Integer> symbols;
  private final Map<Term, Integer> known = new HashMap<>(Map.of(Term.ZERO, 0));

  public Words(Map<String, Integer> symbols) {
    this.symbols = symbols;
  }

  /** A word that is often at or beside an edge. */
  public static int any(Random random) {
    int edge = EDGES[random.nextInt(EDGES.length)];
    return switch (random.nextInt(5)) {
      case 0 -> random.nextInt();
      case 1 -> ~edge;
      default -> edge;
    };
  }

  public int value(Term term) {
    if (!known.containsKey(term)) {
      Term.Atom atom = term.atom;
      int value =
          atom.operator() == Operator.SYMBOL
              ? symbols.get(atom.name())
              : apply(atom.operator(), value(atom.left()), value(atom.right()));
      known.put(term, term.coefficient * value + value(term.rest));
    }
    return known.get(term);
  }

  public boolean holds(Condition condition) {
    return Integer.toUnsignedLong(value(condition.term()) - condition.first()) < condition.count();
  }

  static int apply(Operator operator, int a, int b) {
    int count = b & 63;
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case QUOTIENT -> b == 0 ? a + 1 : a / b;
      case REMAINDER -> b == 0 ? a + 2 : a % b;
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
      case UNIT -> 1;
      case RESULT -> 0;
      default -> throw new AssertionError(operator);
    };
  }
}
