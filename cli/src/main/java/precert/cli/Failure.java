package precert.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import precert.checker.text.Printable;

/** Ends a command with a status and a message for the user. */
public final class Failure extends RuntimeException {
  public static final String OUT_OF_MEMORY =
      "out of memory; PRECERT_JAVA_OPTS=-Xmx4g would allow 4 GiB";

  private static final long serialVersionUID = 1;

  private final int status;

  public Failure(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  /** The message stays one line, whatever names it quotes. */
  public static Failure usage(String message) {
    return new Failure(Status.USAGE, Printable.line(message));
  }

  /** The same, with a second line. */
  public Failure advising(String advice) {
    return new Failure(status, getMessage() + "\n" + advice);
  }

  /** For example, "cannot read a.scm: no such file or folder". */
  public static Failure cannot(String verb, String file, IOException cause) {
    return usage("cannot " + verb + " " + file + ": " + reason(cause));
  }

  public int status() {
    return status;
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = cause instanceof FileSystemException on ? on.getReason() : cause.getMessage();
    return reason == null || reason.isEmpty()
        ? "input or output failed"
        : Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }
}
