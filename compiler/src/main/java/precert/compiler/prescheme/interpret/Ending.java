package precert.compiler.prescheme.interpret;

import java.util.Optional;
import precert.compiler.prescheme.term.Position;

/**
 * How an interpreted run ended.
 *
 * @param status the exit status, which matches the emulator's wherever it has the same ending
 * @param message what went wrong, or the empty string
 * @param position where it went wrong; PAL knows lines only, and gives column 0
 */
public record Ending(Kind kind, int status, String message, Optional<Position> position) {
  /** The status after an erroneous act. */
  public static final int ERRONEOUS_STATUS = 71;

  /** The ways to end. */
  public enum Kind {
    /** The program stopped itself, which includes a run-time failure with status 70. */
    EXITED,
    /** The program did something to which the language gives no meaning. */
    ERRONEOUS,
    /** The interpreter has no room for more calls or vectors. */
    EXHAUSTED,
    /** The program was still running at the limit on steps. */
    STEP_LIMIT,
    /** Nobody reads the program's output any more. */
    OUTPUT_CLOSED
  }
}
