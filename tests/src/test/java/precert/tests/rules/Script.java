package precert.tests.rules;

import java.util.List;

/**
 * A program, and steps of which the last is on trial. The others make a pattern that no text can.
 *
 * @param source the text, with {@code @} before the <em>site</em>: the datum where steps apply
 * @param steps each a rule's name and then any of: a path down from the site, such as {@code /0/2};
 *     a number; {@code root}; or a random {@code ancestor}, {@code variable} or set of {@code
 *     bindings} or {@code siblings}, which are those of a reference's letrec
 * @param seed what makes those random choices
 */
public record Script(String source, List<String> steps, long seed) {
  /** What the last step did: the node and the root before and after it, or why it was refused. */
  public record Result(
      String pattern, String replacement, String before, String after, String refusal) {
    public static Result refused(String refusal) {
      return new Result("", "", "", "", refusal);
    }

    public boolean isAccepted() {
      return refusal.isEmpty();
    }
  }

  public Script(String source, String... steps) {
    this(source, List.of(steps), 0);
  }
}
