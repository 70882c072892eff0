package precert.checker.layout;

import java.util.List;
import precert.checker.symbolic.Term;

/**
 * An event or an undecided test, which the abstract machine cannot pass alone.
 *
 * @param after the state once an event's operands are used, but before its result is known
 */
record Stop(Reason reason, int point, List<Term> operands, State after) {
  /** Each is spelled with what its operands are. */
  enum Reason {
    WORD_STORE("a word store (address, value)"),
    BYTE_STORE("a byte store (address, value)"),
    SYSTEM_CALL("a system call (number, arguments)"),
    EXIT("an exit (status)"),
    CALL("a call of an unknown procedure"),
    RETURN("a return"),
    UNDECIDED("a test that the facts do not decide"),
    ENDLESS("the limit of its steps between events");

    final String spelling;

    Reason(String spelling) {
      this.spelling = spelling;
    }
  }

  @Override
  public String toString() {
    return reason.spelling + " at point " + point + (operands.isEmpty() ? "" : ", on " + operands);
  }
}
