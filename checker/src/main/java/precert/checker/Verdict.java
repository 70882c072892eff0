package precert.checker;

import java.util.Map;

/** The checker's answer. Its strings may quote the input, control characters included. */
public sealed interface Verdict {
  /** Every link holds. The counts say how much was checked, by plural nouns in the links' order. */
  record Accepted(String language, Map<String, Integer> counts) implements Verdict {}

  /** A link does not hold. The place is empty if it failed as a whole. */
  record Rejected(String link, String place, String condition) implements Verdict {}

  /** A file could not be read, so nothing was judged. */
  record Unreadable(String reason) implements Verdict {}
}
