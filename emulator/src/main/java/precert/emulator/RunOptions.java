package precert.emulator;

/**
 * How to run a program.
 *
 * @param cycleLimit no instruction starts once this many cycles have passed
 * @param profiled whether to count cycles by instruction address
 */
public record RunOptions(long cycleLimit, boolean profiled) {
  /** No limit and no profile. */
  public static final RunOptions DEFAULT = new RunOptions(Long.MAX_VALUE, false);

  /** These options with another limit. */
  public RunOptions withCycleLimit(long limit) {
    return new RunOptions(limit, profiled);
  }

  /** These options with a profile. */
  public RunOptions withProfile() {
    return new RunOptions(cycleLimit, true);
  }
}
