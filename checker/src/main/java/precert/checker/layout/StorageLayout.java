package precert.checker.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import precert.certificates.Proof;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Terms;
import precert.checker.target.Executable;

/** The last link. */
public final class StorageLayout {
  /** What the paths from one instance share. Its limits bound their memory. */
  record Search(LayoutObserver observer, Deque<Path> waiting, Budget instructions, Budget forks) {}

  private StorageLayout() {}

  /** Returns only if the executable matches every defined run of the program. */
  public static void check(
      PalProgram program, Executable executable, Proof proof, LayoutObserver observer) {
    long size = (long) executable.text().bytes().limit() + program.code().size();
    Budget work = new Budget(20_000_000 + 100 * size, "symbolic operations");
    Relation relation = new Relation(program, executable, proof, work);
    for (Instance start : relation.starts) {
      Budget instructions = new Budget(2_000_000, "68000 instructions between instances");
      Budget forks = new Budget(100_000, "paths from one instance");
      Search search = new Search(observer, new ArrayDeque<>(), instructions, forks);
      try {
        State state = new State(relation.machine, new Terms(work));
        new Path(relation, start, search, new StatePair(start, state)).follow();
        while (!search.waiting.isEmpty()) {
          search.waiting.pop().follow();
        }
      } catch (Rejection rejection) {
        throw rejection.at(start.toString());
      }
    }
  }
}
