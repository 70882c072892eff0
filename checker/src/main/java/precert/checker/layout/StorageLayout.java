package precert.checker.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import precert.certificates.Proof;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.target.Executable;

/** The last link. */
public final class StorageLayout {
  /** What the paths from one instance share. Its limits bound their memory. */
  record Search(
      LayoutObserver observer,
      StackProof stack,
      Deque<Path> waiting,
      Budget instructions,
      Budget forks) {}

  private StorageLayout() {}

  /** Returns only if the executable matches every defined run of the program. */
  public static StackBound check(
      PalProgram program, Executable executable, Proof proof, LayoutObserver observer) {
    long size = (long) executable.text().bytes().limit() + program.code().size();
    Budget work = new Budget(60_000_000 + 500 * size, "symbolic operations");
    return check(program, executable, proof, observer, work);
  }

  static StackBound check(
      PalProgram program,
      Executable executable,
      Proof proof,
      LayoutObserver observer,
      Budget work) {
    Relation relation = new Relation(program, executable, proof, work);
    StackProof stack = new StackProof(relation);
    followPaths(relation, relation.entryPoint, observer, stack);
    for (Instance start : relation.instances) {
      followPaths(relation, start, observer, stack);
    }
    return stack.conclude();
  }

  private static void followPaths(
      Relation relation, Instance start, LayoutObserver observer, StackProof stack) {
    Budget instructions = new Budget(2_000_000, "68000 instructions between instances");
    Budget forks = new Budget(100_000, "paths from one instance");
    Search search = new Search(observer, stack, new ArrayDeque<>(), instructions, forks);
    try {
      Algebra algebra = new Algebra(relation.work);
      PalState pal = new PalState(relation.machine, algebra, relation.executable.relocatable());
      search.waiting.push(new Path(relation, start, search, new StatePair(start, pal)));
      while (!search.waiting.isEmpty()) {
        search.waiting.pop().follow();
      }
    } catch (Rejection rejection) {
      throw rejection.at(start.place());
    }
  }
}
