package precert.compiler.prescheme.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The strongly connected components of a graph, by Tarjan's algorithm. */
public final class Components {
  /** Vertices that all reach one another. It is cyclic unless it is one vertex with no loop. */
  public record Component(List<Integer> vertices, boolean cyclic) {}

  private static final int DONE = Integer.MAX_VALUE;

  private final List<List<Integer>> edges;
  private final int[] order;
  private final Deque<Integer> stack = new ArrayDeque<>();
  private final List<Component> components = new ArrayList<>();
  private int visited;

  private Components(List<List<Integer>> edges) {
    this.edges = edges;
    this.order = new int[edges.size()];
  }

  /** Takes the successors of each vertex. A component comes after all that it reaches. */
  public static List<Component> of(List<List<Integer>> edges) {
    Components search = new Components(edges);
    for (int vertex = 0; vertex < edges.size(); vertex++) {
      search.visit(vertex);
    }
    return search.components;
  }

  /** Returns the earliest unfinished vertex that this one reaches. */
  private int visit(int vertex) {
    if (order[vertex] != 0) {
      return order[vertex];
    }
    order[vertex] = ++visited;
    stack.push(vertex);
    int earliest = DONE;
    for (int successor : edges.get(vertex)) {
      earliest = Math.min(earliest, visit(successor));
    }
    if (earliest < order[vertex]) {
      return earliest;
    }
    boolean cyclic = earliest == order[vertex];
    List<Integer> members = new ArrayList<>();
    while (order[vertex] != DONE) {
      int member = stack.pop();
      order[member] = DONE;
      members.add(member);
    }
    components.add(new Component(members, cyclic));
    return DONE;
  }
}
