package precert.checker;

import java.util.Map;
import java.util.Optional;
import precert.checker.refusal.Fault;
import precert.checker.refusal.Place;

/** The checker's answer. Its strings may quote the input, control characters included. */
public sealed interface Verdict {
  /**
   * Every link holds.
   *
   * @param counts how much was checked, by plural nouns in the links' order
   * @param terms what the promise is about, by name: the format, target, heap, stack and files
   */
  record Accepted(String language, Map<String, Integer> counts, Map<String, String> terms)
      implements Verdict {}

  /** A link does not hold. There is no place if it failed as a whole. */
  record Rejected(String link, Optional<Place> where, Fault fault) implements Verdict {
    /** The fault in words. */
    public String condition() {
      return fault.toString();
    }
  }

  /** A file could not be read, so nothing was judged. */
  record Unreadable(String reason) implements Verdict {}
}
