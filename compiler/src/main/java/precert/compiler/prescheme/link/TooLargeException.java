package precert.compiler.prescheme.link;

/** A program that exceeds what the storage layout can express. */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int point;
  private final String limit;

  public TooLargeException(int point, String limit) {
    super(limit);
    this.limit = limit;
    this.point = point;
  }

  public String limit() {
    return limit;
  }

  /** The PAL instruction to blame. */
  public int point() {
    return point;
  }
}
