package precert.certificates;

/** A document is not in the certificate format. The message starts with the place. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  FormatException(String place, String problem) {
    super(place + ": " + problem);
  }
}
