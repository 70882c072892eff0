package precert.compiler.backend.region;

/** An operation that linear arithmetic does not see through. */
public enum Operator {
  /** A sum that grew too long to keep in normal form. */
  SUM("+"),
  PRODUCT("*"),
  QUOTIENT("%quotient"),
  REMAINDER("%remainder"),
  AND("bitwise-and"),
  OR("bitwise-ior"),
  XOR("bitwise-xor"),
  SHIFT_LEFT("shift-left"),
  SHIFT_RIGHT("arithmetic-shift-right"),
  SHIFT_RIGHT_LOGICAL("logical-shift-right");

  final String spelling;

  Operator(String spelling) {
    this.spelling = spelling;
  }

  public boolean divides() {
    return this == QUOTIENT || this == REMAINDER;
  }

  int apply(int left, int right) {
    int count = right & 63;
    return switch (this) {
      case SUM -> left + right;
      case PRODUCT -> left * right;
      case QUOTIENT -> left / right;
      case REMAINDER -> left % right;
      case AND -> left & right;
      case OR -> left | right;
      case XOR -> left ^ right;
      case SHIFT_LEFT -> count > 31 ? 0 : left << count;
      case SHIFT_RIGHT -> left >> Math.min(count, 31);
      case SHIFT_RIGHT_LOGICAL -> count > 31 ? 0 : left >>> count;
    };
  }
}
