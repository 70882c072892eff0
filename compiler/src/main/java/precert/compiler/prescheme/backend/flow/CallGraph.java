package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Primitive;

/** Who calls whom, and which routines are entered only by tail calls from within one other. */
final class CallGraph {
  private static final int CROWD = 48;

  /** Through so many procedures that always call the next, one counts as calling the system. */
  private static final int SYSTEM_DEPTH = 3;

  final List<Routine> routines = new ArrayList<>();
  private final Map<Integer, Routine> byVariable = new HashMap<>();

  CallGraph(PalProgram program, PalCode code) {
    int entry = 0;
    int variable = -1;
    for (PalProgram.Procedure procedure : program.procedures()) {
      routines.add(new Routine(variable, entry, procedure.entry()));
      entry = procedure.entry();
      variable = procedure.variable();
    }
    routines.add(new Routine(variable, entry, code.size()));
    for (Routine routine : routines) {
      byVariable.put(routine.variable, routine);
    }
    double[] shares = CallFrequencies.withinRoutines(code);
    for (Routine routine : routines) {
      scan(routine, code, shares);
    }
    for (int round = 0; round < SYSTEM_DEPTH; round++) {
      for (Routine routine : routines) {
        routine.callsSystem |=
            routine.entry != 0
                && program.lines().get(routine.entry).file() == 0
                && routine.sites.stream()
                    .anyMatch(site -> site.share() >= 1 && site.callee().callsSystem);
      }
    }
    findHeads();
    int cycles = 0;
    for (List<Routine> component : StronglyConnected.components(routines, Routine::tailCallees)) {
      if (component.size() > 1 || component.get(0).tailCallers.contains(component.get(0))) {
        for (Routine member : component) {
          member.cycle = cycles;
        }
        cycles++;
      }
    }
    routines.forEach(routine -> findLeavingPoints(routine, code));
    CallFrequencies.estimate(routines);
  }

  Routine routine(int variable) {
    return Objects.requireNonNull(byVariable.get(variable));
  }

  private void scan(Routine routine, PalCode code, double[] shares) {
    for (int point = routine.entry; point < routine.end; point++) {
      Instruction instruction = code.at(point);
      routine.size += size(instruction);
      routine.callsSystem |=
          routine.entry != 0
              && instruction instanceof Instruction.Apply apply
              && apply.primitive() == Primitive.SYSCALL;
      if (instruction instanceof Instruction.FetchProcedure fetch) {
        Routine callee = routine(fetch.variable());
        if (!(code.at(point + 1) instanceof Instruction.Call)) {
          callee.usedAsValue = true;
        } else if (code.isTailCall(point + 1)) {
          add(new Routine.CallSite(routine, point, callee, true, shares[point]));
          callee.tailCallers.add(routine);
        } else {
          double share = code.stopsAfter(point + 2) ? 0 : shares[point];
          add(new Routine.CallSite(routine, point, callee, false, share));
          callee.returningCalls++;
          callee.calledInCrowd |= code.liveCount(point + 2) > CROWD;
        }
      }
    }
  }

  /** Every jump goes forward, so one backward pass is enough. */
  private void findLeavingPoints(Routine routine, PalCode code) {
    for (int point = routine.end - 1; routine.cycle >= 0 && point >= routine.entry; point--) {
      boolean leaves =
          !(code.at(point) instanceof Instruction.FetchProcedure fetch
              && code.at(point + 1) instanceof Instruction.Call
              && routine(fetch.variable()).cycle == routine.cycle);
      for (int next : code.successors(point)) {
        leaves &= routine.leaving.get(next - routine.entry);
      }
      routine.leaving.set(point - routine.entry, leaves);
    }
  }

  private static void add(Routine.CallSite site) {
    site.caller().sites.add(site);
    site.callee().callers.add(site);
  }

  static int size(Instruction instruction) {
    if (instruction instanceof Instruction.Apply apply) {
      return Conversions.keepsWord(apply.primitive()) || apply.slots().isEmpty() ? 0 : 1;
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      return 2 + dispatch.offsets().size();
    }
    return instruction instanceof Instruction.Call
            || instruction instanceof Instruction.JumpIfFalse
            || instruction instanceof Instruction.FetchDefined
            || instruction instanceof Instruction.AssignDefined
        ? 1
        : 0;
  }

  /** Dominators over tail calls, after Cooper, Harvey and Kennedy. Rank 0 stands for all else. */
  private void findHeads() {
    List<Routine> order = new ArrayList<>();
    Map<Routine, Integer> ranks = new HashMap<>();
    for (Routine routine : routines) {
      if (isEnteredFromOutside(routine)) {
        postorder(routine, ranks, order);
      }
    }
    Collections.reverse(order);
    for (int i = 0; i < order.size(); i++) {
      ranks.put(order.get(i), i + 1);
    }
    int[] dominators = new int[order.size() + 1];
    Arrays.fill(dominators, 1, dominators.length, -1);
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int rank = 1; rank < dominators.length; rank++) {
        int dominator = isEnteredFromOutside(order.get(rank - 1)) ? 0 : -1;
        for (Routine caller : order.get(rank - 1).tailCallers) {
          Integer other = ranks.get(caller);
          if (dominator != 0 && other != null && dominators[other] >= 0) {
            dominator = dominator < 0 ? other : common(dominator, other, dominators);
          }
        }
        changed |= dominators[rank] != dominator;
        dominators[rank] = dominator;
      }
    }
    for (int rank = 1; rank < dominators.length; rank++) {
      Routine routine = order.get(rank - 1);
      routine.head = dominators[rank] == 0 ? routine : order.get(dominators[rank] - 1).head;
    }
    for (Routine routine : routines) {
      routine.head.members.add(routine);
    }
  }

  private static boolean isEnteredFromOutside(Routine routine) {
    return routine.entry == 0 || routine.usedAsValue || routine.returningCalls > 0;
  }

  private static void postorder(Routine routine, Map<Routine, Integer> seen, List<Routine> order) {
    if (seen.putIfAbsent(routine, 0) == null) {
      for (Routine callee : routine.tailCallees()) {
        postorder(callee, seen, order);
      }
      order.add(routine);
    }
  }

  private static int common(int left, int right, int[] dominators) {
    while (left != right) {
      if (left > right) {
        left = dominators[left];
      } else {
        right = dominators[right];
      }
    }
    return left;
  }
}
