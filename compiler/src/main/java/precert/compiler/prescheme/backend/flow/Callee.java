package precert.compiler.prescheme.backend.flow;

import precert.compiler.m68k.Size;

/** What a call goes to. */
public sealed interface Callee {
  record Known(int gate) implements Callee {}

  /** A procedure value, which follows the arguments. */
  record Unknown() implements Callee {}

  record SystemCall() implements Callee {}

  /** A read of a device at an address, or with a second argument a write. */
  record Device(Size size) implements Callee {}

  record Multiply() implements Callee {}

  /** Gives the quotient and the remainder. */
  record Divide() implements Callee {}

  /** Whether it runs PAL code, and so may use and change defined variables. */
  default boolean isProcedure() {
    return this instanceof Known || this instanceof Unknown;
  }
}
