package precert.checker.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Terms;

/** All the paths from one instance. They share a table of terms, and limits that bound memory. */
final class Search {
  final Relation relation;
  final Instance start;
  final LayoutObserver observer;
  final Terms terms;
  final Budget instructions = new Budget(2_000_000, "68000 instructions between instances");
  private final Budget forks = new Budget(100_000, "paths from one instance");
  private final Deque<Path> waiting = new ArrayDeque<>();

  Search(Relation relation, Instance start, LayoutObserver observer) {
    this.relation = relation;
    this.start = start;
    this.observer = observer;
    this.terms = new Terms(relation.work);
  }

  void run() {
    try {
      waiting.push(new Path(this, new Assumption(relation, start, terms)));
    } catch (Rejection rejection) {
      throw rejection.at(start.toString());
    }
    while (!waiting.isEmpty()) {
      waiting.pop().follow();
    }
  }

  void postpone(Path path) {
    forks.spend(1);
    waiting.push(path);
  }
}
