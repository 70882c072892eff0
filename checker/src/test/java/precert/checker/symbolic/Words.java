package precert.checker.symbolic;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/**
 * The values of algebra, given those of their symbols. It shares no arithmetic with the checker.
 */
public final class Words {
  private static final int[] EDGES = {
    0, 0, 1, 2, 8, 16, 31, 32, 63, 64, 255, 256, 0x7fff, 0xffff, Integer.MAX_VALUE
  };

  private final Map<Name, Integer> symbols = new HashMap<>();
  private final Map<Value, Integer> known = new HashMap<>(Map.of(Value.ZERO, 0));

  public Words(Map<String, Integer> symbols) {
    symbols.forEach((text, word) -> this.symbols.put(name(text), word));
  }

  /** A register, or else a slot of its own for each text. */
  public static Name name(String text) {
    return text.matches("[da][0-7]")
        ? Name.Kind.REGISTER.numbered((text.charAt(0) == 'a' ? 8 : 0) + text.charAt(1) - '0')
        : Name.Kind.SLOT.numbered(Integer.parseInt(text, Character.MAX_RADIX));
  }

  public static Value symbol(Algebra algebra, String text) {
    return algebra.symbol(name(text));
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

  public int value(Value term) {
    if (!known.containsKey(term)) {
      Value.Atom atom = term.atom;
      int value =
          atom.operator() == Operator.SYMBOL
              ? symbols.get(atom.name())
              : apply(atom.operator(), value(atom.left()), value(atom.right()));
      known.put(term, term.coefficient * value + value(term.rest));
    }
    return known.get(term);
  }

  public boolean holds(Condition condition) {
    return Integer.toUnsignedLong(value(condition.value()) - condition.first()) < condition.count();
  }

  static int apply(Operator operator, int a, int b) {
    int count = b & 63;
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case QUOTIENT -> b == 0 ? 0 : a / b;
      case REMAINDER -> b == 0 ? 0 : a % b;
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
      case LESS -> a < b ? 1 : 0;
      case BELOW -> Integer.compareUnsigned(a, b) < 0 ? 1 : 0;
      case UNIT -> 1;
      case RESULT -> 0;
      default -> throw new AssertionError(operator);
    };
  }
}
