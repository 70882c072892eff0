package precert.compiler.prescheme.term;

/** What evaluating a term may do, from least to most. */
public enum Effect {
  INVARIABLE,
  SIDE_EFFECT_FREE,
  CHANGES_STORE;

  public Effect and(Effect other) {
    return compareTo(other) >= 0 ? this : other;
  }

  public boolean isSideEffectFree() {
    return this != CHANGES_STORE;
  }
}
