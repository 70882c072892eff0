package precert.compiler.prescheme.pure;

import java.util.OptionalInt;

/** Something that runs byte code. */
interface Machine {
  /** The point of the instruction that it will execute next. */
  int point();

  /** Executes one instruction. Gives the answer if that was {@code halt}. */
  OptionalInt step();
}
