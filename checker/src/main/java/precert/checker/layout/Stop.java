package precert.checker.layout;

import java.util.List;
import precert.checker.symbolic.Term;

/** What PAL cannot pass alone: one of these events, or else a test that is not decided. */
record Stop(String what, int point, List<Term> operands) {
  static final String WORD_STORE = "a word store";
  static final String BYTE_STORE = "a byte store";
  static final String SYSTEM_CALL = "a system call";
  static final String EXIT = "an exit";
  static final String CALL = "a call of an unknown procedure";
  static final String RETURN = "a return";

  @Override
  public String toString() {
    return what + " at point " + point + (operands.isEmpty() ? "" : ", on " + operands);
  }
}
