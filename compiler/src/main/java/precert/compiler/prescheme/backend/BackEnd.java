package precert.compiler.prescheme.backend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import precert.compiler.prescheme.backend.allocate.Linkages;
import precert.compiler.prescheme.backend.allocate.ProgramCode;
import precert.compiler.prescheme.backend.allocate.Unit;
import precert.compiler.prescheme.backend.flow.FlowBuilder;
import precert.compiler.prescheme.backend.flow.FlowGraph;
import precert.compiler.prescheme.backend.flow.InliningPlan;
import precert.compiler.prescheme.backend.flow.PalCode;
import precert.compiler.prescheme.backend.flow.StronglyConnected;
import precert.compiler.prescheme.backend.region.HeldTerms;
import precert.compiler.prescheme.backend.region.Optimiser;
import precert.compiler.prescheme.backend.region.RegionBuilder;
import precert.compiler.prescheme.backend.region.RegionGraph;
import precert.compiler.prescheme.backend.select.Selector;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.MemoryMap;
import precert.compiler.prescheme.link.Target;
import precert.compiler.prescheme.pal.PalProgram;

/** The optimising back end. */
public final class BackEnd {
  private final boolean isPlain;
  private final PalCode code;
  private final InliningPlan plan;
  private final MemoryMap memory;
  private final Linkages linkages;
  private final SortedMap<Integer, Unit> units = new TreeMap<>();

  private BackEnd(PalProgram program, Target target, boolean isPlain) {
    this.isPlain = isPlain;
    code = new PalCode(program);
    plan = new InliningPlan(program, code, !isPlain);
    int scratchCells = Math.max(0, plan.mostArguments() - Linkages.REGISTER_ARGUMENTS);
    memory = new MemoryMap(target, program, scratchCells);
    linkages = new Linkages(memory, plan);
  }

  /** Compiles and links a program for Linux. */
  public static Linked compile(PalProgram program) {
    return compile(program, Target.LINUX);
  }

  /** Compiles and links a program, or throws {@link TooLargeException} or a TargetException. */
  public static Linked compile(PalProgram program, Target target) {
    return new BackEnd(program, target, false).link(program);
  }

  /**
   * The same, without ranges, narrow arithmetic or copies of loops. The checker's reduced form,
   * which those need, can miss an equality; its normal form cannot miss one that this code needs.
   */
  public static Linked compilePlainly(PalProgram program, Target target) {
    return new BackEnd(program, target, true).link(program);
  }

  private Linked link(PalProgram program) {
    return new Linked(program, memory, assembly());
  }

  private Assembly assembly() {
    List<Integer> openGates = new ArrayList<>(List.of(0));
    openGates.addAll(plan.procedureValues().values());
    Map<Integer, RegionGraph> graphs = reach(openGates, this::regions, RegionGraph::callees);
    if (!isPlain) {
      Optimiser.run(new ArrayList<>(graphs.values()), openGates);
    }
    units.putAll(
        reach(
            openGates,
            gate -> unit(Objects.requireNonNull(graphs.remove(gate))),
            unit -> unit.callees));
    ProgramCode out = new ProgramCode(code, linkages);
    for (List<Unit> group :
        StronglyConnected.components(new ArrayList<>(units.values()), this::awaited)) {
      out.emit(group);
    }
    return out.assembly(units.values(), plan.procedureValues().keySet());
  }

  /** Makes something for each gate that calls lead to from some others, callers first. */
  private static <T> Map<Integer, T> reach(
      List<Integer> roots, IntFunction<T> make, Function<T, Set<Integer>> callees) {
    Map<Integer, T> made = new LinkedHashMap<>();
    Deque<Integer> gates = new ArrayDeque<>(roots);
    while (!gates.isEmpty()) {
      int gate = gates.remove();
      if (!made.containsKey(gate)) {
        T one = make.apply(gate);
        made.put(gate, one);
        gates.addAll(callees.apply(one));
      }
    }
    return made;
  }

  private RegionGraph regions(int gate) {
    FlowGraph graph = FlowBuilder.build(code, plan, memory, gate);
    return RegionBuilder.build(graph, code, gate, plan.runs(gate), isPlain);
  }

  private Unit unit(RegionGraph graph) {
    HeldTerms.choose(graph);
    return new Unit(graph.gate, Selector.select(graph.regions, graph.algebra, memory));
  }

  /** The callees whose linkage is known only once they have been emitted. */
  private List<Unit> awaited(Unit unit) {
    List<Unit> awaited = new ArrayList<>();
    for (int gate : unit.callees) {
      if (!linkages.isFixed(gate)) {
        awaited.add(Objects.requireNonNull(units.get(gate)));
      }
    }
    return awaited;
  }
}
