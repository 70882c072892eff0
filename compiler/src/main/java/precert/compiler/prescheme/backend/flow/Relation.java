package precert.compiler.prescheme.backend.flow;

/** The comparisons to which all others are reduced. */
public enum Relation {
  EQUAL,
  LESS,
  /** Unsigned. */
  BELOW;

  public boolean holds(int left, int right) {
    return switch (this) {
      case EQUAL -> left == right;
      case LESS -> left < right;
      case BELOW -> Integer.compareUnsigned(left, right) < 0;
    };
  }
}
