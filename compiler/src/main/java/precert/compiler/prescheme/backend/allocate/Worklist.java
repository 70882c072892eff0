package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;

/**
 * Visits nodes until nothing changes. A node that is asked for again while it waits is seen once.
 */
final class Worklist {
  private Worklist() {}

  /** A visit gives the nodes that what it changed bears on. */
  static <T> void run(Collection<T> nodes, Function<T, Collection<T>> visit) {
    Deque<T> queue = new ArrayDeque<>(nodes);
    Set<T> done = new HashSet<>();
    while (!queue.isEmpty()) {
      T node = queue.remove();
      done.add(node);
      for (T next : visit.apply(node)) {
        if (done.remove(next)) {
          queue.add(next);
        }
      }
    }
  }
}
