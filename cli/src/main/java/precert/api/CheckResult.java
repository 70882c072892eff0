package precert.api;

/**
 * The checker's verdict.
 *
 * @param accepted whether the certificate shows that the executable does what the sources mean
 * @param message the verdict as one line, for people; its wording may change
 */
public record CheckResult(boolean accepted, String message) {}
