package precert.tests.generate;

/** What a piece of code may do. Each level allows all that those before it do. */
enum Effects {
  READS,
  STORES,
  PORTS,
  /** Procedure values stay below this level, so no recursion passes through one unnoticed. */
  CALLS_VALUES;

  boolean allows(Effects other) {
    return compareTo(other) >= 0;
  }
}
