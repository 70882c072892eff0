package precert.checker.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The longest ways through a graph, by Tarjan's strongly connected components. A node takes so many
 * bytes itself, and an arc adds its own to what its target needs. Ask only when all are added.
 */
final class StackGraph {
  private static final long UNBOUNDED = Long.MAX_VALUE / 2;

  private enum Stage {
    UNSEEN,
    OPEN,
    FINISHED
  }

  private static final class Node {
    final Map<Node, Long> arcs = new LinkedHashMap<>();
    Stage stage = Stage.UNSEEN;
    long need;

    /** Its place among the open nodes, and the lowest place that it can reach. */
    int place;

    int lowest;
  }

  private final Map<Integer, Node> nodes = new HashMap<>();
  private final Deque<Node> open = new ArrayDeque<>();

  void addFrame(int node, long bytes) {
    node(node).need = Math.max(node(node).need, bytes);
  }

  void addArc(int from, int to, long bytes) {
    node(from).arcs.merge(node(to), bytes, Math::max);
  }

  /** The most that any way from a node takes. It is empty if one has a cycle that takes some. */
  OptionalLong need(int number) {
    Node node = node(number);
    if (node.stage == Stage.UNSEEN) {
      visit(node);
    }
    return node.need < UNBOUNDED ? OptionalLong.of(node.need) : OptionalLong.empty();
  }

  private Node node(int number) {
    return nodes.computeIfAbsent(number, absent -> new Node());
  }

  private void visit(Node node) {
    node.stage = Stage.OPEN;
    node.place = open.size();
    node.lowest = node.place;
    open.push(node);
    for (Node target : node.arcs.keySet()) {
      if (target.stage == Stage.UNSEEN) {
        visit(target);
      }
      if (target.stage == Stage.OPEN) {
        node.lowest = Math.min(node.lowest, target.lowest);
      }
    }
    if (node.lowest == node.place) {
      List<Node> component = new ArrayList<>();
      while (open.size() > node.place) {
        component.add(open.pop());
      }
      finish(component);
    }
  }

  /** An arc to a node that is still open lies on a cycle. */
  private static void finish(List<Node> component) {
    long need = 0;
    for (Node member : component) {
      need = Math.max(need, member.need);
      for (Map.Entry<Node, Long> arc : member.arcs.entrySet()) {
        if (arc.getKey().stage == Stage.FINISHED) {
          need = Math.max(need, arc.getValue() + arc.getKey().need);
        } else if (arc.getValue() > 0) {
          need = UNBOUNDED;
        }
      }
    }
    for (Node member : component) {
      member.need = Math.min(need, UNBOUNDED);
      member.stage = Stage.FINISHED;
    }
  }
}
