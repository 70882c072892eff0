package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import precert.compiler.prescheme.pal.Instruction;

/** Guesses how often each routine is called in a run, from the shape of the program alone. */
final class CallFrequencies {
  /** More than a half, because of two branches the one that calls is the one that matters. */
  private static final double BRANCH = 0.7;

  private static final double ITERATIONS = 8;

  /** Calls that are no jumps often branch out, as over a tree. */
  private static final double RECURSIONS = 24;

  private static final double MOST = 1e6;

  private CallFrequencies() {}

  /** For each point: how often it runs for each run of its routine. */
  static double[] withinRoutines(PalCode code) {
    double[] shares = new double[code.size() + 1];
    shares[0] = 1;
    for (int point = 0; point < code.size(); point++) {
      Instruction instruction = code.at(point);
      shares[point] = instruction instanceof Instruction.Entry ? 1 : Math.min(1, shares[point]);
      if (instruction instanceof Instruction.Jump jump) {
        shares[point + 1 + jump.offset()] += shares[point];
      } else if (instruction instanceof Instruction.JumpIfFalse jump) {
        shares[point + 1] += BRANCH * shares[point];
        shares[point + 1 + jump.offset()] += BRANCH * shares[point];
      } else if (instruction instanceof Instruction.Dispatch dispatch) {
        double share = shares[point] / (dispatch.offsets().size() + 1);
        shares[point + 1] += share;
        for (int offset : dispatch.offsets().values()) {
          shares[point + 1 + offset] += share;
        }
      } else if (!code.endsFlow(point)) {
        shares[point + 1] += shares[point];
      }
    }
    return shares;
  }

  static void estimate(List<Routine> routines) {
    List<Routine> order = new ArrayList<>();
    Set<Routine> seen = new HashSet<>();
    Set<Routine> repeated = new HashSet<>();
    for (Routine routine : routines) {
      if (routine.entry == 0 || routine.usedAsValue) {
        routine.calls = routine.entry == 0 ? 1 : ITERATIONS;
        visit(routine, seen, new HashSet<>(), repeated, order);
      }
    }
    Collections.reverse(order);
    for (Routine routine : order) {
      seen.remove(routine);
      double repeats = routine.cycle >= 0 ? ITERATIONS : RECURSIONS;
      routine.runs = Math.min(MOST, routine.calls * (repeated.contains(routine) ? repeats : 1));
      for (Routine.CallSite site : routine.sites) {
        site.callee().calls += seen.contains(site.callee()) ? site.frequency() : 0;
      }
    }
  }

  private static void visit(
      Routine routine,
      Set<Routine> seen,
      Set<Routine> active,
      Set<Routine> repeated,
      List<Routine> order) {
    if (active.contains(routine)) {
      repeated.add(routine);
    } else if (seen.add(routine)) {
      active.add(routine);
      for (Routine.CallSite site : routine.sites) {
        visit(site.callee(), seen, active, repeated, order);
      }
      active.remove(routine);
      order.add(routine);
    }
  }
}
