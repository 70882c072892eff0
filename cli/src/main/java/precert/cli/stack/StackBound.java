package precert.cli.stack;

import java.util.List;

/** How far below its start the stack pointer can go, on any defined run. */
public sealed interface StackBound {
  /** A phrase such as "at most 24 bytes". */
  String describe();

  /** No further than this. The calls are those on a path that goes so far, outermost first. */
  record Bounded(long bytes, List<String> calls) implements StackBound {
    @Override
    public String describe() {
      return "at most " + bytes + " bytes";
    }
  }

  /** A call of each of these procedures can lead to another before it returns. */
  record Recursive(List<String> procedures) implements StackBound {
    private static final int NAMED = 6;

    @Override
    public String describe() {
      int more = procedures.size() - NAMED;
      return "no bound, for the recursion through "
          + String.join(", ", more > 0 ? procedures.subList(0, NAMED) : procedures)
          + (more > 0 ? " and " + more + " more" : "");
    }
  }
}
