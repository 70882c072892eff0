package precert.cli.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rewrite that the checker replayed or, in a language whose machine code is text, anything else
 * that a link established.
 *
 * @param holds false only for the step at which the check failed
 * @param discards the lines of the code that the step throws away
 * @param detail null unless the step was selected
 */
record Step(
    int number,
    String link,
    String rule,
    Place place,
    boolean holds,
    List<Place> discards,
    @Nullable Detail detail) {
  static final String REWRITES = "rewrites";

  /** The terms are laid out in lines. Any of the three texts may be empty. */
  record Detail(String before, String after, String note, List<Condition> conditions) {}

  /** A side condition, and why it holds or fails of the term at hand. */
  record Condition(String name, boolean holds, String why) {}
}
