package precert.tests.generate;

/** Bounds the text and the running time of one procedure or top-level form. */
final class Budget {
  private final long stepLimit;
  private int nodesLeft;
  private long steps;

  Budget(int nodes, long stepLimit) {
    this.nodesLeft = nodes;
    this.stepLimit = stepLimit;
  }

  /** Counts one more node of text, and says whether there was room for it. */
  boolean grow() {
    return nodesLeft-- > 0;
  }

  boolean affords(long more) {
    return steps + more <= stepLimit;
  }

  void spend(long more) {
    steps += more;
  }

  long spent() {
    return steps;
  }
}
