package precert.checker.symbolic;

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
  /** One of several results, by its index; 0 of anything else. */
  RESULT("%result"),
  /** The first operand, with the second's low byte. */
  LOW8("low8"),
  /** The first operand, with the second's low half. */
  LOW16("low16"),
  SWAP("swap"),
  /** The low half, with its sign extended. */
  EXTEND("extend"),

  LESS("<"),
  BELOW("addr<"),
  /** What lies at an address after so many events. */
  WORD_AT("word-at"),
  BYTE_AT("byte-at"),
  /** Several results: the first, and the rest or else 0. */
  VALUES("values"),
  SYMBOL("symbol"),
  /** The atom of which constants are multiples. */
  UNIT("unit");

  final String spelling;

  Operator(String spelling) {
    this.spelling = spelling;
  }

  /**
   * The operator that a primitive of this spelling applies, among those that a certificate may use.
   */
  public static Operator spelled(String spelling) {
    for (Operator operator : values()) {
      if (operator.compareTo(RESULT) <= 0 && operator.spelling.equals(spelling)) {
        return operator;
      }
    }
    throw new Rejection("a term has the unknown operator " + spelling);
  }

  /** The result on constants. */
  int evaluate(int a, int b) {
    return switch (this) {
      case RESULT -> 0;
      case LOW8 -> (a & ~0xff) | (b & 0xff);
      case LOW16 -> (a & ~0xffff) | (b & 0xffff);
      case SWAP -> Integer.rotateLeft(a, 16);
      case EXTEND -> (short) a;
      default -> Objects.requireNonNull(Primitive.spelled(spelling)).evaluate(a, b);
    };
  }
}
