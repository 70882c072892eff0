package precert.emulator;

/** Says why a file cannot be loaded, in words that can follow its name. */
public final class InvalidExecutableException extends Exception {
  private static final long serialVersionUID = 1L;

  InvalidExecutableException(String reason) {
    super(reason);
  }
}
