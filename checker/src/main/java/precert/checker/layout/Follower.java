package precert.checker.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.checker.layout.Stop.Reason;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Facts;

/** The abstract machine on one path, catching up with the 68000. */
final class Follower {
  private static final int MAX_STEPS = 4_000_000;
  private static final int LOOK_AHEAD = 4096;

  State state;
  private final Relation relation;

  /** States since the last event that lie behind, but that the 68000 might still arrive at. */
  private final List<State> passed = new ArrayList<>();

  Follower(Relation relation, State state) {
    this.relation = relation;
    this.state = state;
  }

  Follower copy() {
    Follower copy = new Follower(relation, state.copy());
    relation.work.spend(passed.size());
    copy.passed.addAll(passed);
    return copy;
  }

  /**
   * Takes now the steps that every continuation of the path would take later. This changes no
   * verdict, but without it each arm of a long conditional would repeat all the tests before it.
   */
  void lookAhead(Facts facts) {
    for (int steps = 0; steps < LOOK_AHEAD; steps++) {
      State before = relation.hasInstanceAt(state.point) ? state.copy() : null;
      if (step(facts, steps) != null) {
        return;
      } else if (before != null) {
        passed.add(before);
      }
    }
  }

  /** Runs to the next stop, which must be for that reason, and takes the state after it. */
  Stop reach(Reason reason, Facts facts) {
    Stop stop = null;
    for (int steps = 0; stop == null; steps++) {
      stop = step(facts, steps);
    }
    if (stop.reason() != reason) {
      throw new Rejection("the 68000 makes " + reason.spelling + ", but PAL reaches " + stop);
    }
    settle(stop.after());
    return stop;
  }

  /** Runs to the first state that matches at the instance's point, or reports the nearest miss. */
  void reach(Instance target, String action, Facts facts, Function<State, Comparison> compare) {
    Comparison nearest = null;
    Stop stop = null;
    for (int steps = -passed.size(); stop == null; steps++) {
      State candidate = steps < 0 ? passed.get(passed.size() + steps) : state;
      if (candidate.point == target.point()) {
        Comparison comparison = compare.apply(candidate);
        if (comparison.distance() == 0) {
          settle(candidate.copy());
          return;
        } else if (nearest == null || comparison.distance() < nearest.distance()) {
          nearest = comparison;
        }
      }
      stop = steps < 0 ? null : step(facts, steps);
    }
    String problem = nearest == null ? "PAL never comes to its point" : nearest.toString();
    throw new Rejection(action + target + ": " + problem + " (PAL stops at " + stop + ")");
  }

  private void settle(State reached) {
    state = reached;
    passed.clear();
  }

  private @Nullable Stop step(Facts facts, int stepsSoFar) {
    if (stepsSoFar == MAX_STEPS) {
      return new Stop(Reason.ENDLESS, state.point, List.of(), state);
    }
    relation.work.spend(1);
    Stop stop = relation.machine.step(state, facts);
    state.hasMoved |= stop == null;
    return stop;
  }
}
