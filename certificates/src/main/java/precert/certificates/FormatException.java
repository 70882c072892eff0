package precert.certificates;

/** A document is not in the certificate format. The message starts with the place. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String place;
  private final String problem;

  FormatException(String place, String problem) {
    super(place + ": " + problem);
    this.place = place;
    this.problem = problem;
  }

  /** A path such as {@code steps[3].at}, a line and column, or the certificate as a whole. */
  public String place() {
    return place;
  }

  public String problem() {
    return problem;
  }
}
