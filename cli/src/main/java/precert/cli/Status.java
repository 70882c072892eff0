package precert.cli;

/** The exit statuses of precert itself. */
public final class Status {
  public static final int SUCCESS = 0;

  /** An error in the program, or a rejected certificate. */
  public static final int REFUSED = 1;

  /** Bad usage, or a file that cannot be read or written. */
  public static final int USAGE = 2;

  /** A fault in precert, such as the checker rejecting the compiler's own output. */
  public static final int BUG = 3;

  /** As if killed by SIGPIPE. */
  public static final int OUTPUT_CLOSED = 141;

  private Status() {}
}
