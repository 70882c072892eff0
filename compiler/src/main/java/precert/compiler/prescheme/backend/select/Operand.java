package precert.compiler.prescheme.backend.select;

/** What an operation reads. */
public sealed interface Operand
    permits Value, Operand.Constant, Operand.Procedure, Operand.InImage {
  record Constant(int word) implements Operand {}

  /** The address of the procedure value that a variable names. */
  record Procedure(int variable) implements Operand {}

  /** So many bytes from where a relocatable program is loaded. */
  record InImage(int offset) implements Operand {}

  default boolean is(int word) {
    return this instanceof Constant constant && constant.word() == word;
  }
}
