package precert.checker.refusal;

import org.jspecify.annotations.Nullable;

/**
 * A condition that failed. It is thrown where the condition is tested and gains its place on the
 * way out. The link is whichever was being checked.
 */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  private String place = "";

  public Rejection(String condition) {
    super(condition, null, false, false);
  }

  public Rejection(String condition, Object expected, Object found) {
    this(condition + ": expected " + expected + ", found " + found);
  }

  /** Rejects unless the condition holds; the message says what is wrong if it does not. */
  public static void require(boolean holds, String message) {
    if (!holds) {
      throw new Rejection(message);
    }
  }

  /** Rejects unless what was found equals what was expected. */
  public static <T> void requireEqual(String what, T expected, T found) {
    if (!expected.equals(found)) {
      throw new Rejection(what, expected, found);
    }
  }

  /** The value, which must be there. */
  public static <T> T requireFound(@Nullable T value, String message) {
    if (value == null) {
      throw new Rejection(message);
    }
    return value;
  }

  /** Names the place, such as a step or an address, unless a nearer one is known. */
  public Rejection at(String where) {
    place = place.isEmpty() ? where : place;
    return this;
  }

  /** The place, or the empty string if the link failed as a whole. */
  public String place() {
    return place;
  }

  public String condition() {
    return String.valueOf(getMessage());
  }
}
