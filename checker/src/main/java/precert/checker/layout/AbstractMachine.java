package precert.checker.layout;

import org.jspecify.annotations.Nullable;
import precert.checker.pal.PalProgram.Procedure;
import precert.checker.symbolic.Facts;

/** The machine that the 68000 must simulate. Nothing else here knows its instructions. */
interface AbstractMachine {
  /** How many defined variables there are. */
  int variables();

  /** Whether a call may change the defined variable. */
  boolean isAssignedByProcedure(int variable);

  /** The procedure that a variable names; rejects if there is none. */
  Procedure procedure(int variable);

  Formula procedureValue(int variable);

  /** Pushes the continuation that the instruction at a point makes. */
  void suspend(State state, int point);

  /** Takes one silent step and gives null, or leaves the state alone and says what stops it. */
  @Nullable Stop step(State state, Facts facts);
}
