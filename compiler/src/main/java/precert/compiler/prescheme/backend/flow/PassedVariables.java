package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Chooses the defined variables that a unit takes in registers, after its arguments. It gives back
 * those that procedures assign, after its results, and their cells stay stale.
 */
public final class PassedVariables {
  public static final PassedVariables NONE = new PassedVariables();

  private static final int MOST = 3;
  private static final double LEAST_RUNS = 6;

  /** How many accesses to its cell a variable must save in each run. */
  private static final double LEAST_SAVED = 0.4;

  /** What a call costs that does not take the variable, in accesses. */
  private static final double SAVING_AND_FETCHING = 2;

  private static final double FETCHING = 0.5;

  /** The registers for arguments and results are not all given up. */
  private static final int MAX_WORDS = 6;

  private final Map<Integer, List<Integer>> taken = new HashMap<>();
  private final Map<Integer, List<Integer>> given = new HashMap<>();

  private PassedVariables() {}

  /** The graphs are those of all units, by their gates. */
  public static PassedVariables choose(
      Map<Integer, FlowGraph> graphs, PalCode code, InliningPlan plan) {
    // Units that jump to one another, or call one another, must have one convention.
    Map<Integer, List<Integer>> ties = new HashMap<>();
    graphs.forEach((gate, graph) -> ties.put(gate, new ArrayList<>(graph.callees())));
    graphs.forEach(
        (gate, graph) ->
            graph.jumps().forEach(to -> Objects.requireNonNull(ties.get(to)).add(gate)));
    PassedVariables passed = new PassedVariables();
    for (List<Integer> group :
        StronglyConnected.components(List.copyOf(graphs.keySet()), ties::get)) {
      if (group.stream()
          .allMatch(gate -> mayTake(gate, Objects.requireNonNull(graphs.get(gate)), code, plan))) {
        passed.choose(group, graphs, code, plan);
      }
    }
    return passed;
  }

  private static boolean mayTake(int gate, FlowGraph graph, PalCode code, InliningPlan plan) {
    return gate != 0
        && !plan.isProcedureValue(gate)
        && !plan.isSystemCode(gate)
        && !graph.callsUnknown()
        && Math.max(plan.parameterWords(gate), code.results(gate)) <= MAX_WORDS;
  }

  private void choose(
      List<Integer> group, Map<Integer, FlowGraph> graphs, PalCode code, InliningPlan plan) {
    Set<Integer> members = new HashSet<>(group);
    SortedMap<Integer, Double> accesses = new TreeMap<>();
    Map<Integer, Double> passings = new HashMap<>();
    double runs = 0;
    double calls = 0;
    for (int gate : group) {
      runs += plan.runs(gate);
      for (Block block : Objects.requireNonNull(graphs.get(gate)).blocks()) {
        // A loop would keep the variable in a register anyway.
        double weight = plan.runs(gate) * Math.min(1, block.frequency());
        for (Step step : block.steps) {
          if (step instanceof Step.Read read) {
            accesses.merge(read.defined(), weight, Double::sum);
          } else if (step instanceof Step.Write write) {
            accesses.merge(write.defined(), weight, Double::sum);
          } else if (step instanceof Step.Call call
              && call.callee() instanceof Callee.Known known
              && !members.contains(known.gate())) {
            calls += weight;
            for (int variable : takenBy(known)) {
              accesses.merge(variable, weight, Double::sum);
              passings.merge(variable, weight, Double::sum);
            }
          }
        }
      }
    }
    double allCalls = calls;
    accesses.replaceAll(
        (variable, count) ->
            count
                - (allCalls - passings.getOrDefault(variable, 0.0))
                    * (code.isAssignedByProcedures(variable) ? SAVING_AND_FETCHING : FETCHING));
    double least = runs < LEAST_RUNS ? Double.POSITIVE_INFINITY : LEAST_SAVED * runs;
    List<Integer> chosen =
        accesses.entrySet().stream()
            .filter(saving -> saving.getValue() >= least)
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(MOST)
            .map(Map.Entry::getKey)
            .sorted()
            .toList();
    for (int gate : group) {
      taken.put(gate, chosen);
      given.put(gate, chosen.stream().filter(code::isAssignedByProcedures).toList());
    }
  }

  /** In ascending order. */
  public List<Integer> takenBy(Callee callee) {
    return callee instanceof Callee.Known it ? taken.getOrDefault(it.gate(), List.of()) : List.of();
  }

  /** In ascending order. */
  public List<Integer> givenBy(Callee callee) {
    return callee instanceof Callee.Known it ? given.getOrDefault(it.gate(), List.of()) : List.of();
  }
}
