package precert.compiler.prescheme.backend.allocate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.select.Body;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Preference;
import precert.compiler.prescheme.backend.select.Segment;
import precert.compiler.prescheme.backend.select.Value;

/** The values of a loop that edges pass to one another, with their preferences added up. */
final class LoopWebs {
  /** A part is busy if it runs at least once in this many iterations. */
  private static final int BUSY = 4;

  private final Map<Value, Value> parents = new HashMap<>();
  private final Map<Value, Preference> totals = new HashMap<>();

  /** The most values that the loop's busy parts need at once, beside those of its header. */
  final int temporaries;

  LoopWebs(Loop loop, List<Body> bodies) {

    for (Body body : bodies) {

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

    for (Body body : bodies) {
      for (Value value : body.values()) {
        if (value.preference.uses > 0 || value.lastCall >= 0) {
          of(value).add(value.preference);
        }
      }
    }
    temporaries = countTemporaries(loop, bodies);
  }

  private int countTemporaries(Loop loop, List<Body> bodies) {
    Set<Value> own = new HashSet<>();
    for (Value parameter : bodies.get(0).parameters) {
      own.add(root(parameter));
    }
    int most = 0;
    for (Body body : bodies) {
      int count = body.region.frequency * BUSY < loop.frequency() ? 0 : body.pressure();
      for (Value parameter : body.parameters) {
        count -= own.contains(root(parameter)) ? 1 : 0;
      }
      most = Math.max(most, count);
    }
    return most;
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
