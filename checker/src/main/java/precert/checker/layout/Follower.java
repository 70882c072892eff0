package precert.checker.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.checker.layout.AbstractMachine.Stop;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Facts;

/** The abstract machine on one path, catching up with the 68000. */
final class Follower {
  private static final int MAX_STEPS = 4_000_000;
  private static final int LOOK_AHEAD = 4096;

  State state;

  /** States since the last event that lie behind, but that the 68000 might still arrive at. */
  private final List<State> passed;

  Follower(State state, List<State> passed) {
    this.state = state;
    this.passed = new ArrayList<>(passed);
    state.terms.work.spend(passed.size());
  }

  Follower copy() {
    return new Follower(state.clone(), passed);
  }

  /**
   * Takes now the steps that every continuation of the path would take later. This changes no
   * verdict, but without it each arm of a long conditional would repeat all the tests before it.
   */
  void lookAhead(Relation relation, Facts facts) {
    for (int steps = 0; steps < LOOK_AHEAD; steps++) {
      State before = state.clone();
      if (step(facts, steps) != null) {
        state = before;
        return;
      } else if (relation.points.contains(before.point)) {
        passed.add(before);
      }
    }
  }

  /** Runs through the next stop, which must be that event. */
  Stop reach(String event, Facts facts) {
    Stop stop = null;
    for (int steps = 0; stop == null; steps++) {
      stop = step(facts, steps);
    }
    if (!stop.what().equals(event)) {
      throw new Rejection("the 68000 makes " + event + ", but PAL reaches " + stop);
    }
    passed.clear();
    return stop;
  }

  /** Runs to the first state that matches at the instance's point, or reports the nearest miss. */
  void reach(String action, Instance target, Facts facts, Function<State, Comparison> compare) {
    Comparison nearest = null;
    Stop stop = null;
    for (int steps = -passed.size(); stop == null; steps++) {
      State candidate = steps < 0 ? passed.get(passed.size() + steps) : state;
      if (candidate.point == target.given().point()) {
        Comparison comparison = compare.apply(candidate);
        if (comparison.distance == 0) {
          state = candidate.clone();
          passed.clear();
          return;
        } else if (nearest == null || comparison.distance < nearest.distance) {
          nearest = comparison;
        }
      }
      stop = steps < 0 ? null : step(facts, steps);
    }
    String problem = nearest == null ? "PAL never comes to its point" : nearest.failures.toString();
    throw new Rejection(action + target + ": " + problem + " (PAL stops at " + stop + ")");
  }

  private @Nullable Stop step(Facts facts, int stepsSoFar) {
    state.terms.work.spend(1);
    state.hasMoved = true;
    return stepsSoFar < MAX_STEPS
        ? state.machine.step(state, facts)
        : new Stop("the limit of its steps", state.point, List.of());
  }
}
