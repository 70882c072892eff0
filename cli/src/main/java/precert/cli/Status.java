package precert.cli;

/** The exit statuses of precert itself. */
final class Status {
  static final int SUCCESS = 0;

  /** An error in the program, or a rejected certificate. */
  static final int REFUSED = 1;

  /** Bad usage, or a file that cannot be read or written. */
  static final int USAGE = 2;

  /** A fault in precert, such as the checker rejecting the compiler's own output. */
  static final int BUG = 3;

  /** As if killed by SIGPIPE. */
  static final int OUTPUT_CLOSED = 141;

  private Status() {}
}
