package precert.compiler.prescheme.backend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import precert.compiler.Helper;
import precert.compiler.prescheme.backend.allocate.Linkages;
import precert.compiler.prescheme.backend.allocate.ProgramCode;
import precert.compiler.prescheme.backend.allocate.Unit;
import precert.compiler.prescheme.backend.flow.ConstantArguments;
import precert.compiler.prescheme.backend.flow.FlowBuilder;
import precert.compiler.prescheme.backend.flow.FlowGraph;
import precert.compiler.prescheme.backend.flow.InliningPlan;
import precert.compiler.prescheme.backend.flow.PalCode;
import precert.compiler.prescheme.backend.flow.PassedVariables;
import precert.compiler.prescheme.backend.flow.StronglyConnected;
import precert.compiler.prescheme.backend.region.HeldTerms;
import precert.compiler.prescheme.backend.region.Optimiser;
import precert.compiler.prescheme.backend.region.RegionBuilder;
import precert.compiler.prescheme.backend.region.RegionGraph;
import precert.compiler.prescheme.backend.select.Body;
import precert.compiler.prescheme.backend.select.Selector;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.MemoryMap;
import precert.compiler.prescheme.link.Target;
import precert.compiler.prescheme.pal.PalProgram;

/** The optimising back end. */
public final class BackEnd {
  /** A unit whose instructions may not have been selected yet. */
  private record Pending(List<Integer> awaited, Supplier<Unit> unit) {}

  /** How much the code relies on the checker's reduced form. */
  private enum Style {
    FASTEST,
    WHOLE_WORDS,
    PLAIN
  }

  private final Style style;
  private final boolean isPlain;
  private final PalCode code;
  private final InliningPlan plan;
  private final MemoryMap memory;
  private final Linkages linkages;

  private BackEnd(PalProgram program, Target target, Style style, boolean mayBeCompact) {
    this.style = style;
    isPlain = style == Style.PLAIN;
    code = new PalCode(program);
    plan = new InliningPlan(program, code, !isPlain);
    int scratchCells = Math.max(0, plan.mostArguments() - Linkages.REGISTER_ARGUMENTS);
    memory = new MemoryMap(target, program, scratchCells, mayBeCompact);
    linkages = new Linkages(memory, plan);
  }

  /** Compiles and links a program for Linux. */
  public static Linked compile(PalProgram program) {
    return compile(program, Target.LINUX);
  }

  /** Compiles and links a program, or throws {@link TooLargeException} or a TargetException. */
  public static Linked compile(PalProgram program, Target target) {
    return compile(program, target, Style.FASTEST);
  }

  /** The same, without arithmetic on parts of words, which is what the checker most often loses. */
  public static Linked compileInWholeWords(PalProgram program, Target target) {
    return compile(program, target, Style.WHOLE_WORDS);
  }

  /**
   * The same, without ranges, narrow arithmetic or copies of loops. The checker's reduced form,
   * which those need, can miss an equality; its normal form cannot miss one that this code needs.
   */
  public static Linked compilePlainly(PalProgram program, Target target) {
    return compile(program, target, Style.PLAIN);
  }

  private static Linked compile(PalProgram program, Target target, Style style) {
    try {
      return new BackEnd(program, target, style, true).link(program);
    } catch (MemoryMap.Crowded crowded) {
      return new BackEnd(program, target, style, false).link(program);
    }
  }

  private Linked link(PalProgram program) {
    try (Helper helper = new Helper()) {
      return new Linked(program, memory, assembly(helper));
    }
  }

  private Assembly assembly(Helper helper) {
    List<Integer> openGates = new ArrayList<>(List.of(0));
    openGates.addAll(plan.procedureValues().values());
    Map<Integer, RegionGraph> graphs = graphs(openGates, helper);
    if (!isPlain) {
      Optimiser.run(new ArrayList<>(graphs.values()), openGates);
    }
    // The helper starts with the callers, whose code is needed last.
    SortedMap<Integer, Pending> units = new TreeMap<>();
    Deque<Integer> gates = new ArrayDeque<>(openGates);
    while (!gates.isEmpty()) {
      RegionGraph graph = graphs.remove(gates.remove());
      if (graph != null) {
        List<Integer> awaited = linkages.awaited(graph);
        units.put(graph.gate, new Pending(awaited, helper.offer(() -> unit(graph))));
        gates.addAll(awaited);
      }
    }
    ProgramCode out = new ProgramCode(code, linkages, helper);
    for (List<Integer> group :
        StronglyConnected.components(
            List.copyOf(units.keySet()), gate -> Objects.requireNonNull(units.get(gate)).awaited)) {
      out.emit(
          group.stream().map(gate -> Objects.requireNonNull(units.get(gate)).unit.get()).toList());
    }
    return out.assembly(plan.procedureValues().keySet());
  }

  /** The regions at each gate that calls lead to from some others, callers first. */
  private Map<Integer, RegionGraph> graphs(List<Integer> roots, Helper helper) {
    Map<Integer, FlowGraph> flows = flows(roots, helper);
    ConstantArguments.remove(flows, plan);
    PassedVariables passed =
        isPlain ? PassedVariables.NONE : PassedVariables.choose(flows, code, plan);
    Map<Integer, Supplier<RegionGraph>> coming = new LinkedHashMap<>();
    flows.forEach(
        (gate, flow) ->
            coming.put(
                gate,
                helper.offer(
                    () ->
                        RegionBuilder.build(flow, code, passed, gate, plan.runs(gate), isPlain))));
    Map<Integer, RegionGraph> graphs = new LinkedHashMap<>();
    coming.forEach((gate, graph) -> graphs.put(gate, graph.get()));
    return graphs;
  }

  private Map<Integer, FlowGraph> flows(List<Integer> roots, Helper helper) {
    Map<Integer, FlowGraph> flows = new LinkedHashMap<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Map.Entry<Integer, Supplier<FlowGraph>>> coming = new ArrayDeque<>();
    Consumer<Integer> reach =
        gate -> {
          if (seen.add(gate)) {
            coming.add(
                Map.entry(gate, helper.offer(() -> FlowBuilder.build(code, plan, memory, gate))));
          }
        };
    roots.forEach(reach);
    while (!coming.isEmpty()) {
      Map.Entry<Integer, Supplier<FlowGraph>> next = coming.remove();
      FlowGraph flow = next.getValue().get();
      flows.put(next.getKey(), flow);
      flow.callees().forEach(reach);
    }
    return flows;
  }

  private Unit unit(RegionGraph graph) {
    HeldTerms.choose(graph);
    List<Body> bodies =
        Selector.select(graph.regions, graph.algebra, memory, style == Style.FASTEST);
    return new Unit(graph.gate, graph.givenVariables, bodies);
  }
}
