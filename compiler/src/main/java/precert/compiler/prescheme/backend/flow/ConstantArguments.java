package precert.compiler.prescheme.backend.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Takes away each parameter of a unit to which every call passes the same literal. The instance at
 * the gate says what its slot holds.
 */
public final class ConstantArguments {
  private record Parameter(int gate, int index) {}

  /** Empty where the calls differ. */
  private final Map<Parameter, Optional<Integer>> literals = new HashMap<>();

  private ConstantArguments() {}

  /** The graphs are those of all units, by their gates. */
  public static void remove(Map<Integer, FlowGraph> graphs, InliningPlan plan) {
    ConstantArguments found = new ConstantArguments();
    graphs.forEach(found::noteCalls);
    found.literals.entrySet().removeIf(it -> it.getValue().isEmpty());
    found.literals.keySet().removeIf(it -> plan.isProcedureValue(it.gate) || !isSlot(it, graphs));
    if (!found.literals.isEmpty()) {
      graphs.forEach(found::removeParameters);
      graphs.values().forEach(graph -> graph.blocks().forEach(found::removeArguments));
    }
  }

  private static boolean isSlot(Parameter parameter, Map<Integer, FlowGraph> graphs) {
    Block entry = Objects.requireNonNull(graphs.get(parameter.gate)).blocks().get(0);
    return entry.slots.get(parameter.index).isLocation();
  }

  private void noteCalls(int gate, FlowGraph graph) {
    List<Variable> own = graph.blocks().get(0).parameters;
    for (Block block : graph.blocks()) {
      for (Step step : block.steps) {
        if (step instanceof Step.Call call) {
          note(call.callee(), call.arguments(), gate, own);
        }
      }
      if (block.exit() instanceof Exit.TailCall jump) {
        note(jump.callee(), jump.arguments(), gate, own);
      }
    }
  }

  /** What a recursion passes to itself unchanged is what its first call passed. */
  private void note(Callee callee, List<Variable> arguments, int caller, List<Variable> own) {
    for (int i = 0; callee instanceof Callee.Known known && i < arguments.size(); i++) {
      Variable argument = arguments.get(i).origin();
      if (known.gate() != caller || argument != own.get(i)) {
        literals.merge(
            new Parameter(known.gate(), i),
            Optional.ofNullable(argument.literal),
            (one, other) -> one.equals(other) ? one : Optional.empty());
      }
    }
  }

  private void removeParameters(int gate, FlowGraph graph) {
    Block entry = graph.blocks().get(0);
    for (int i = entry.parameters.size() - 1; i >= 0; i--) {
      Optional<Integer> literal = literals.getOrDefault(new Parameter(gate, i), Optional.empty());
      if (literal.isPresent()) {
        entry.literals.put(entry.slots.remove(i), literal.get());
        entry.steps.add(0, new Step.Constant(entry.parameters.remove(i), literal.get()));
      }
    }
  }

  private void removeArguments(Block block) {
    block.steps.replaceAll(
        step ->
            step instanceof Step.Call it
                ? new Step.Call(
                    it.point(), it.results(), it.callee(), passed(it.callee(), it.arguments()))
                : step);
    if (block.exit() instanceof Exit.TailCall it) {
      block.end(new Exit.TailCall(it.point(), it.callee(), passed(it.callee(), it.arguments())));
    }
  }

  private List<Variable> passed(Callee callee, List<Variable> arguments) {
    return IntStream.range(0, arguments.size())
        .filter(
            i ->
                !(callee instanceof Callee.Known known
                    && literals.containsKey(new Parameter(known.gate(), i))))
        .mapToObj(arguments::get)
        .toList();
  }
}
