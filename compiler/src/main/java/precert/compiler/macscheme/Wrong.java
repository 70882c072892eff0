package precert.compiler.macscheme;

import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.language.HeapLimit;

/** The paper's {@code wrong}, or a limit of the run. Whoever runs the program knows the place. */
final class Wrong extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_DEPTH = 5_000_000;

  /** From this depth on, a recursion is the likely reason for a full heap. */
  private static final int DEEP = 100_000;

  final int status;

  Wrong(String reason) {
    this(70, reason);
  }

  private Wrong(int status, String reason) {
    super(reason, null, false, false);
    this.status = status;
  }

  static Wrong operandCount(String procedure, String wanted, int given) {
    return new Wrong(procedure + " takes " + wanted + " and gets " + given);
  }

  static Wrong closureOperands(int wanted, int given) {
    return operandCount("the procedure", Diagnostic.operands(wanted), given);
  }

  static Wrong notAProcedure(Value operator) {
    return new Wrong(Notation.brief(operator) + " is called, but is not a procedure");
  }

  static Wrong unset(String global) {
    return new Wrong(global + " is read before it has a value");
  }

  static Wrong illegal() {
    return new Wrong("a primitive cannot be assigned; define its name to replace it");
  }

  static Wrong stepLimit(long steps) {
    return new Wrong(152, "stopped at the limit of " + steps + " steps");
  }

  static Wrong heapLimit(int depth) {
    String where =
        depth > DEEP ? "the recursion, " + depth + " continuations deep," : "the program";
    return new Wrong(139, where + " is past the limit of " + HeapLimit.describe());
  }

  /** The depth of a continuation that is made inside one of this depth. */
  static int deeper(int depth) {
    if (depth == MAX_DEPTH) {
      throw new Wrong(
          139, "the recursion is deeper than the limit of " + MAX_DEPTH + " continuations");
    }
    return depth + 1;
  }
}
