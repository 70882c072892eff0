package precert.checker.refusal;

/**
 * A bound on work, so that a certificate built to blow up is refused. It counts operations and not
 * time, so the verdict is the same on every machine. A limit should grow with the input: a fixed
 * allowance, plus so much for each step or byte of code.
 */
public final class Budget {
  private final String unit;
  private final long limit;
  private long spent;

  /** A budget of so many units, whose name is a plural such as "symbolic operations". */
  public Budget(long limit, String unit) {
    this.limit = limit;
    this.unit = unit;
  }

  public long spent() {
    return spent;
  }

  /** Rejects with a {@link Fault.Limit} once more than the limit has been spent. */
  public void spend(long amount) {
    spent += amount;
    Rejection.requireWithin(limit, unit, spent);
  }
}
