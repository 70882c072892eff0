package precert.cli.stack;

import java.util.List;
import precert.checker.layout.StackBound;

/**
 * The checker's bound, with the procedures that account for it.
 *
 * @param procedures those whose calls lie on a cycle, if there is recursion; otherwise the calls on
 *     the deepest path, outermost first
 */
public record StackUse(StackBound bound, List<String> procedures) {
  private static final int NAMED = 6;

  /** A phrase such as "at most 24 bytes, by calling f, g". */
  public String describe() {
    int more = procedures.size() - NAMED;
    String names =
        String.join(", ", more > 0 ? procedures.subList(0, NAMED) : procedures)
            + (more > 0 ? " and " + more + " more" : "");
    String joint = bound.isRecursive() ? "; recursion through " : ", by calling ";
    return bound + (procedures.isEmpty() ? "" : joint + names);
  }
}
