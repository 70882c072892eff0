package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tarjan's algorithm. */
public final class StronglyConnected<T> {
  private final Function<T, List<T>> successors;
  private final Map<T, Integer> numbers = new HashMap<>();
  private final List<T> stack = new ArrayList<>();
  private final List<List<T>> components = new ArrayList<>();

  private StronglyConnected(Function<T, List<T>> successors) {
    this.successors = successors;
  }

  /** The components among some nodes, each after all that it leads to. Other nodes are ignored. */
  public static <T> List<List<T>> components(List<T> nodes, Function<T, List<T>> successors) {
    StronglyConnected<T> search = new StronglyConnected<>(successors);
    for (T node : nodes) {
      search.numbers.put(node, -1);
    }
    for (T node : nodes) {
      search.visit(node);
    }
    return search.components;
  }

  /** The lowest place on the stack that can be reached from the node. */
  private int visit(T node) {
    int known = numbers.getOrDefault(node, Integer.MAX_VALUE);
    if (known >= 0) {
      return known;
    }
    int place = stack.size();
    numbers.put(node, place);
    stack.add(node);
    int lowest = place;
    for (T next : successors.apply(node)) {
      lowest = Math.min(lowest, visit(next));
    }
    if (lowest < place) {
      return lowest;
    }
    List<T> component = stack.subList(place, stack.size());
    for (T member : component) {
      numbers.remove(member);
    }
    components.add(new ArrayList<>(component));
    component.clear();
    return Integer.MAX_VALUE;
  }
}
