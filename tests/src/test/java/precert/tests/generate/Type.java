package precert.tests.generate;

import java.util.Collections;
import java.util.List;

/** The type of a generated expression, with the promise that makes every use of it safe. */
enum Type {
  INT,
  /** An Int from 0 to 7, which may bound a recursion. */
  SMALL,
  BOOL,
  CHR,
  /** Has four bytes or more. */
  STRING,
  /** Open for output. */
  PORT,
  /** Has {@link Storage#WINDOW} words of its vector ahead of it. */
  ADDR,
  /** An Int or unspecified, so it is never used. */
  IGNORED,
  THUNK(0, INT),
  UNARY(1, INT),
  BINARY(2, INT),
  PREDICATE(1, BOOL),
  /** Takes more arguments than there are registers. */
  WIDE(16, INT);

  static final List<Type> DATA = List.of(BOOL, BOOL, CHR, STRING, PORT, ADDR, ADDR, ADDR);
  static final List<Type> PROCEDURES = List.of(THUNK, UNARY, BINARY, PREDICATE, WIDE);

  private final int arity;
  private final Type result;

  Type() {
    this(0, null);
  }

  Type(int arity, Type result) {
    this.arity = arity;
    this.result = result;
  }

  boolean isProcedure() {
    return result != null;
  }

  List<Type> parameters() {
    return Collections.nCopies(arity, INT);
  }

  Type result() {
    return result;
  }
}
