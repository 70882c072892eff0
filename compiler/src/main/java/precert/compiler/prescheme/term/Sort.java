package precert.compiler.prescheme.term;

/** What shows of a value's type without inference. */
public enum Sort {
  INT("Int"),
  CHR("Chr"),
  BOOL("Bool"),
  STRING("String"),
  PORT("Port"),
  /** A vector, of whatever elements. */
  ADDR("Addr"),
  /** A string, a port, a vector or a record. */
  POINTER("a pointer"),
  RESULTS("several results"),
  /** Agrees with all. A constant of this sort is the unspecified value. */
  ANY("any");

  private final String spelling;

  Sort(String spelling) {
    this.spelling = spelling;
  }

  public String spelling() {
    return spelling;
  }

  public boolean isPointer() {
    return this == STRING || this == PORT || this == ADDR || this == POINTER;
  }

  /** Whether one value could be of both sorts. */
  public boolean agreesWith(Sort other) {
    if (this == POINTER || other == POINTER) {
      return (isPointer() || this == ANY) && (other.isPointer() || other == ANY);
    }
    return this == other || this == ANY || other == ANY;
  }
}
