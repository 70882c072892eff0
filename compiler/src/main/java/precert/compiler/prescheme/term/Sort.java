package precert.compiler.prescheme.term;

/** The types that are not procedures, and that of an unspecified value, which agrees with all. */
public enum Sort {
  INT("Int"),
  CHR("Chr"),
  BOOL("Bool"),
  STRING("String"),
  PORT("Port"),
  ADDR("Addr"),
  ANY("any");

  private final String spelling;

  Sort(String spelling) {
    this.spelling = spelling;
  }

  public String spelling() {
    return spelling;
  }
}
