package precert.compiler.prescheme.backend.flow;

/** What a call goes to. */
public sealed interface Callee {
  record Known(int gate) implements Callee {}

  /** A procedure value, which follows the arguments. */
  record Unknown() implements Callee {}

  record SystemCall() implements Callee {}

  record Multiply() implements Callee {}

  /** Gives the quotient and the remainder. */
  record Divide() implements Callee {}

  /** Whether it runs PAL code, and so may use and change defined variables. */
  default boolean isProcedure() {
    return this instanceof Known || this instanceof Unknown;
  }
}
