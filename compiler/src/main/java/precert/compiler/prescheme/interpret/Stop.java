package precert.compiler.prescheme.interpret;

import java.util.Optional;
import precert.compiler.prescheme.interpret.Ending.Kind;
import precert.compiler.prescheme.term.Position;

/** Ends a run. The interpreter that catches it knows the position. */
final class Stop extends RuntimeException {
  /** As many return addresses as an executable's 8 MiB stack can hold. */
  static final int MAX_DEPTH = 1 << 21;

  private static final long serialVersionUID = 1;
  private static final int SIGSEGV = 139;
  private static final int SIGPIPE = 141;
  private static final int SIGXCPU = 152;

  private final Kind kind;
  private final int status;
  private final String reason;

  private Stop(Kind kind, int status, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
    this.status = status;
    this.reason = reason;
  }

  static Stop exit(int status) {
    return new Stop(Kind.EXITED, status & 0xFF, "");
  }

  static Stop erroneous(String act) {
    return new Stop(Kind.ERRONEOUS, Ending.ERRONEOUS_STATUS, act);
  }

  static Stop stackOverflow() {
    return new Stop(
        Kind.EXHAUSTED, SIGSEGV, "stack overflow: " + MAX_DEPTH + " calls are waiting to return");
  }

  static Stop outOfMemory() {
    return new Stop(
        Kind.EXHAUSTED, SIGSEGV, "the interpreter has no memory for more calls or vectors");
  }

  static Stop stepLimit(long limit) {
    return new Stop(Kind.STEP_LIMIT, SIGXCPU, "stopped at the limit of " + limit + " steps");
  }

  static Stop outputClosed() {
    return new Stop(Kind.OUTPUT_CLOSED, SIGPIPE, "");
  }

  Ending at(Position position) {
    return new Ending(
        kind, status, reason, reason.isEmpty() ? Optional.empty() : Optional.of(position));
  }
}
