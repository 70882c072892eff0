package precert.checker.symbolic;

import java.util.EnumSet;
import java.util.Objects;
import precert.checker.prescheme.term.Primitive;
import precert.checker.refusal.Rejection;

/** What makes a term. An operator with one operand has 0 for its second. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  QUOTIENT("%quotient"),
  REMAINDER("%remainder"),
  AND("bitwise-and"),
  OR("bitwise-ior"),
  XOR("bitwise-xor"),
  SHIFT_LEFT("shift-left"),
  ARITHMETIC_RIGHT("arithmetic-shift-right"),
  LOGICAL_RIGHT("logical-shift-right"),
  LESS("<"),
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

  Operator(String spelling) {
    this.spelling = spelling;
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
    return switch (primitive) {
      case ADD -> ADD;
      case SUBTRACT -> SUBTRACT;
      case MULTIPLY -> MULTIPLY;
      case QUOTIENT -> QUOTIENT;
      case REMAINDER -> REMAINDER;
      case AND -> AND;
      case IOR -> OR;
      case XOR -> XOR;
      case SHIFT_LEFT -> SHIFT_LEFT;
      case ARITHMETIC_SHIFT_RIGHT -> ARITHMETIC_RIGHT;
      case LOGICAL_SHIFT_RIGHT -> LOGICAL_RIGHT;
      default -> throw new Rejection(primitive + " is not in Simple PreScheme");
    };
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
      default -> Objects.requireNonNull(Primitive.spelled(spelling)).evaluate(a, b);
    };
  }
}
