package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Block;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.flow.FlowGraph;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.PalCode;
import precert.compiler.prescheme.backend.flow.PassedVariables;
import precert.compiler.prescheme.backend.flow.Step;

/** Chooses the defined variables that each loop keeps in registers. */
final class Promotion {
  private static final int MAX_VARIABLES = 6;
  private static final double ACCESS_CYCLES = 14;
  private static final double TRANSFER_CYCLES = 20;

  /** What a loop does, its inner loops included. */
  private static final class Usage {
    final SortedMap<Integer, Double> accesses = new TreeMap<>();
    final Set<Integer> written = new HashSet<>();
    double calls;

    /** How often a call takes each variable in a register. */
    final Map<Integer, Double> passings = new HashMap<>();

    /** Each promoted variable, and whether its cell is left stale. */
    @Nullable SortedMap<Integer, Boolean> promoted;
  }

  private final PalCode code;
  private final Map<Loop, Usage> usages = new HashMap<>();

  private final PassedVariables passed;

  /** What the unit itself takes in registers. */
  private final SortedMap<Integer, Boolean> throughout = new TreeMap<>();

  Promotion(FlowGraph graph, PalCode code, PassedVariables passed, Callee unit) {
    this.code = code;
    this.passed = passed;
    passed.takenBy(unit).forEach(it -> throughout.put(it, code.isAssignedByProcedures(it)));
    for (Block block : graph.blocks()) {
      for (Loop loop = block.loop(); loop.depth > 0; loop = loop.parent()) {
        count(block, usage(loop));
      }
    }
  }

  private Usage usage(Loop loop) {
    return usages.computeIfAbsent(loop, unused -> new Usage());
  }

  private void count(Block block, Usage usage) {
    for (Step step : block.steps) {
      if (step instanceof Step.Read read) {
        usage.accesses.merge(read.defined(), block.frequency(), Double::sum);
      } else if (step instanceof Step.Write write) {
        usage.accesses.merge(write.defined(), block.frequency(), Double::sum);
        usage.written.add(write.defined());
      } else if (step instanceof Step.Call call && call.callee().isProcedure()) {
        usage.calls += block.frequency();
        usage.written.addAll(passed.givenBy(call.callee()));
        for (int variable : passed.takenBy(call.callee())) {
          double transfers = code.isAssignedByProcedures(variable) ? 2 : 1;
          usage.accesses.merge(variable, transfers * block.frequency(), Double::sum);
          usage.passings.merge(variable, block.frequency(), Double::sum);
        }
      }
    }
  }

  /** The variables that every instance in the loop carries, and whether each is stale there. */
  SortedMap<Integer, Boolean> in(Loop loop) {
    if (loop.depth == 0) {
      return throughout;
    }
    Usage usage = usage(loop);
    if (usage.promoted == null) {
      SortedMap<Integer, Boolean> promoted = new TreeMap<>(in(loop.parent()));
      List<Integer> candidates = new ArrayList<>(usage.accesses.keySet());
      candidates.removeAll(promoted.keySet());
      candidates.removeIf(variable -> profit(variable, loop) <= 0);
      candidates.sort(Comparator.comparingDouble(variable -> -profit(variable, loop)));
      for (int variable : candidates.subList(0, Math.min(candidates.size(), MAX_VARIABLES))) {
        promoted.put(variable, usage.written.contains(variable));
      }
      usage.promoted = promoted;
    }
    return usage.promoted;
  }

  private double profit(int variable, Loop loop) {
    Usage usage = usage(loop);
    double calls = usage.calls - usage.passings.getOrDefault(variable, 0.0);
    double stores = usage.written.contains(variable) ? calls + loop.entries() : 0;
    double loads = (code.isAssignedByProcedures(variable) ? calls : calls / 2) + loop.entries();
    return ACCESS_CYCLES * usage.accesses.getOrDefault(variable, 0.0)
        - TRANSFER_CYCLES * (stores + loads);
  }

  /** The place of a variable that never changes among those that the unit takes, or -1. */
  int rankIfConstant(int variable) {
    return throughout.getOrDefault(variable, true) ? -1 : throughout.headMap(variable).size();
  }

  /** The depth of the innermost loop, from this one outward, in which the variable may change. */
  int level(int variable, Loop loop) {
    while (loop.depth > 0
        && !usage(loop).written.contains(variable)
        && !(usage(loop).calls > 0 && code.isAssignedByProcedures(variable))) {
      loop = loop.parent();
    }
    return loop.depth;
  }
}
