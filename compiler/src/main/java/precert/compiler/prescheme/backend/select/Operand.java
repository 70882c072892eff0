package precert.compiler.prescheme.backend.select;

import precert.compiler.m68k.Size;

/** What an operation reads. */
public sealed interface Operand
    permits Value, Operand.Constant, Operand.Procedure, Operand.InImage {
  record Constant(int word) implements Operand {}

  /** The address of the procedure value that a variable names. */
  record Procedure(int variable) implements Operand {}

  /** So many bytes from where a relocatable program is loaded. */
  record InImage(int offset) implements Operand {}

  /** Whether its whole register is known to hold a number between two others. */
  default boolean isWithin(long least, long most) {
    return this instanceof Constant constant && constant.word() >= least && constant.word() <= most;
  }

  /** Whether its register has only zeros above a narrow size. */
  default boolean fits(Size size) {
    return isWithin(0, size.mask());
  }

  default boolean is(int word) {
    return this instanceof Constant constant && constant.word() == word;
  }
}
