package precert.checker.prescheme.term;

/** The classes of primitives and of terms, each within the next. */
public enum Effect {
  INVARIABLE,
  SIDE_EFFECT_FREE,
  /** But only as its last action: such a term is almost side-effect free. */
  CHANGES_THE_STORE,
  UNKNOWN;

  public boolean isWithin(Effect other) {
    return compareTo(other) <= 0;
  }

  /** The least class that has both within it. */
  public Effect or(Effect other) {
    return isWithin(other) ? other : this;
  }
}
