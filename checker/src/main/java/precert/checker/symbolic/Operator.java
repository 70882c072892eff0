package precert.checker.symbolic;

import java.util.EnumSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.checker.prescheme.term.Primitive;
import precert.checker.refusal.Rejection;

/** What makes a term. An operator with one operand has 0 for its second. */
public enum Operator {
  ADD(Primitive.ADD),
  SUBTRACT(Primitive.SUBTRACT),
  MULTIPLY(Primitive.MULTIPLY),
  QUOTIENT(Primitive.QUOTIENT),
  REMAINDER(Primitive.REMAINDER),
  AND(Primitive.AND),
  OR(Primitive.IOR),
  XOR(Primitive.XOR),
  SHIFT_LEFT(Primitive.SHIFT_LEFT),
  ARITHMETIC_RIGHT(Primitive.ARITHMETIC_SHIFT_RIGHT),
  LOGICAL_RIGHT(Primitive.LOGICAL_SHIFT_RIGHT),
  LESS(Primitive.LESS),
  BELOW("addr<"),
  /** One of several results, by its index; 0 of anything else. */
  RESULT("%result"),

  /** The first operand, with the second's low byte. */
  LOW8("low8"),
  /** The first operand, with the second's low half. */
  LOW16("low16"),
  /** To the left. */
  ROTATE("rotate"),
  /** The low byte, with its sign extended. */
  EXTEND8("extend8"),
  EXTEND16("extend16"),

  /** What lies at an address after so many events, without a sign. */
  BYTE_AT("byte-at"),
  HALF_AT("half-at"),
  WORD_AT("word-at"),
  /** Several results: the first, and the rest or else 0. */
  VALUES("values"),
  SYMBOL("symbol"),
  /** The atom of which constants are multiples. */
  UNIT("unit");

  final String spelling;
  private final @Nullable Primitive primitive;

  Operator(String spelling) {
    this.spelling = spelling;
    primitive = null;
  }

  Operator(Primitive primitive) {
    this.primitive = primitive;
    spelling = primitive.toString();
  }

  /** The operator of this spelling, among those that a certificate may use. */
  public static Operator spelled(String spelling) {
    for (Operator operator : EnumSet.range(ADD, RESULT)) {
      if (operator.spelling.equals(spelling)) {
        return operator;
      }
    }
    throw new Rejection("a term has the unknown operator " + spelling);
  }

  /** The operator that an arithmetic primitive applies. */
  public static Operator of(Primitive primitive) {
    for (Operator operator : EnumSet.range(ADD, LOGICAL_RIGHT)) {
      if (operator.primitive == primitive) {
        return operator;
      }
    }
    throw new Rejection(primitive + " is not in Simple PreScheme");
  }

  /** The result on constants. */
  int evaluate(int a, int b) {
    return switch (this) {
      case BELOW -> Integer.compareUnsigned(a, b) < 0 ? 1 : 0;
      case RESULT -> 0;
      case LOW8 -> (a & ~0xff) | (b & 0xff);
      case LOW16 -> (a & ~0xffff) | (b & 0xffff);
      case ROTATE -> Integer.rotateLeft(a, b);
      case EXTEND8 -> (byte) a;
      case EXTEND16 -> (short) a;
      default -> Objects.requireNonNull(primitive).evaluate(a, b);
    };
  }
}
