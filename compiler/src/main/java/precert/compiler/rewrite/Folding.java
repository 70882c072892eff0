package precert.compiler.rewrite;

import precert.compiler.term.Effect;
import precert.compiler.term.Primitive;
import precert.compiler.term.Sort;
import precert.compiler.term.Term.Application;
import precert.compiler.term.Term.Constant;

/** The values of primitives on constants. */
final class Folding {
  private Folding() {}

  /** Whether {@code fold} knows a primitive. */
  static boolean knows(Primitive primitive) {
    return primitive.effect() == Effect.INVARIABLE
        && primitive.arity() > 0
        && isWord(primitive.operand(0))
        && (isWord(primitive.result()) || primitive.result() == Sort.BOOL);
  }

  static boolean applies(Application application) {
    Primitive primitive = application.primitive();
    if (!knows(primitive)
        || !(application.first() instanceof Constant first && first.sort() == primitive.operand(0))
        || !(application.last() instanceof Constant last && last.sort() == first.sort())) {
      return false;
    }
    return last.value() != 0 || !divides(primitive);
  }

  static boolean divides(Primitive primitive) {
    return primitive == Primitive.QUOTIENT
        || primitive == Primitive.REMAINDER
        || primitive == Primitive.MODULO;
  }

  static int value(Primitive primitive, int a, int b) {
    return switch (primitive) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case QUOTIENT -> a / b;
      case REMAINDER -> a % b;
      case MODULO -> Math.floorMod(a, b);
      case ASHL -> b >= 32 || b <= -32 ? 0 : b >= 0 ? a << b : (int) (a / (1L << -b));
      case SHIFT_LEFT -> (int) ((long) a << b);
      case ARITHMETIC_SHIFT_RIGHT -> (int) ((long) a >> b);
      case LOGICAL_SHIFT_RIGHT -> (int) (Integer.toUnsignedLong(a) >> b);
      case AND -> a & b;
      case IOR -> a | b;
      case XOR -> a ^ b;
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case GREATER_OR_EQUAL -> a >= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case INTEGER_TO_CHAR, CHAR_TO_INTEGER -> a;
      default -> throw new IllegalArgumentException(primitive.spelling());
    };
  }

  private static boolean isWord(Sort sort) {
    return sort == Sort.INT || sort == Sort.CHR;
  }
}
