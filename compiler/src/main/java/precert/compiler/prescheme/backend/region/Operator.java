package precert.compiler.prescheme.backend.region;

import precert.compiler.prescheme.term.Primitive;

/** An operation that linear arithmetic does not see through. */
public enum Operator {
  /** A sum that grew too long to keep in normal form. */
  SUM(Primitive.ADD),
  PRODUCT(Primitive.MULTIPLY),
  QUOTIENT(Primitive.QUOTIENT),
  REMAINDER(Primitive.REMAINDER),
  AND(Primitive.AND),
  OR(Primitive.IOR),
  XOR(Primitive.XOR),
  SHIFT_LEFT(Primitive.SHIFT_LEFT),
  SHIFT_RIGHT(Primitive.ARITHMETIC_SHIFT_RIGHT),
  SHIFT_RIGHT_LOGICAL(Primitive.LOGICAL_SHIFT_RIGHT);

  final Primitive primitive;

  Operator(Primitive primitive) {
    this.primitive = primitive;
  }

  public boolean divides() {
    return this == QUOTIENT || this == REMAINDER;
  }
}
