package precert.checker.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.checker.pal.PalProgram.Procedure;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;

/** The machine that the 68000 must simulate. Nothing else here knows its instructions. */
interface AbstractMachine {
  String WORD_STORE = "a word store";
  String BYTE_STORE = "a byte store";
  String SYSTEM_CALL = "a system call";
  String EXIT = "an exit";
  String CALL = "a call of an unknown procedure";
  String RETURN = "a return";

  /** What the machine cannot pass alone: an event above, or else a test that is not decided. */
  record Stop(String what, int point, List<Term> operands) {
    @Override
    public String toString() {
      return what + " at point " + point + (operands.isEmpty() ? "" : ", on " + operands);
    }
  }

  /** How many defined variables there are. */
  int variables();

  boolean isAssignedByProcedure(int variable);

  /** The procedure that a variable names; rejects if there is none. */
  Procedure procedure(int variable);

  Term procedureValue(int variable, Terms terms);

  /** Pushes the continuation that the instruction at a point makes. */
  void suspend(State state, int point);

  /** Takes one step, and gives null if it was silent. An event's result is left to the caller. */
  @Nullable Stop step(State state);
}
