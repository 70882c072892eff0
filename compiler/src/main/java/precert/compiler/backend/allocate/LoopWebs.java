package precert.compiler.backend.allocate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.compiler.backend.flow.Loop;
import precert.compiler.backend.select.Body;
import precert.compiler.backend.select.Operation;
import precert.compiler.backend.select.Preference;
import precert.compiler.backend.select.Segment;
import precert.compiler.backend.select.Value;

/** The values of a loop that edges pass to one another, with their preferences added up. */
final class LoopWebs {
  private final Map<Value, Value> parents = new HashMap<>();
  private final Map<Value, Preference> totals = new HashMap<>();

  /** The most values that are live at once outside inner loops. */
  final int pressure;

  LoopWebs(Loop loop, List<Body> bodies) {
    int most = 0;
    for (Body body : bodies) {
      most = Math.max(most, body.region.loop == loop ? body.pressure() : 0);
      for (Segment segment : body.segments) {
        if (segment.last() instanceof Operation.Goto jump
            && loop.contains(jump.target().region.loop)) {
          for (int i = 0; i < jump.inputs().size(); i++) {
            if (jump.inputs().get(i) instanceof Value value) {
              unite(root(value), root(jump.target().parameters.get(i)));
            }
          }
        }
      }
    }
    pressure = most;
    for (Body body : bodies) {
      for (Value value : body.values()) {
        if (value.preference.uses > 0 || value.lastCall >= 0) {
          of(value).add(value.preference);
        }
      }
    }
  }

  private void unite(Value one, Value other) {
    if (one != other) {
      parents.put(other, one);
    }
  }

  private Value root(Value value) {
    Value parent = parents.get(value);
    if (parent == null) {
      return value;
    }
    Value root = root(parent);
    parents.put(value, root);
    return root;
  }

  Preference of(Value value) {
    return totals.computeIfAbsent(root(value), unused -> new Preference());
  }
}
