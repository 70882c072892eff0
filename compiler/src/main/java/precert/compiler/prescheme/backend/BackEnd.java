package precert.compiler.prescheme.backend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import precert.compiler.prescheme.backend.allocate.Linkages;
import precert.compiler.prescheme.backend.allocate.ProgramCode;
import precert.compiler.prescheme.backend.allocate.Unit;
import precert.compiler.prescheme.backend.flow.FlowBuilder;
import precert.compiler.prescheme.backend.flow.FlowGraph;
import precert.compiler.prescheme.backend.flow.InliningPlan;
import precert.compiler.prescheme.backend.flow.PalCode;
import precert.compiler.prescheme.backend.flow.StronglyConnected;
import precert.compiler.prescheme.backend.region.Algebra;
import precert.compiler.prescheme.backend.region.HeldTerms;
import precert.compiler.prescheme.backend.region.Region;
import precert.compiler.prescheme.backend.region.RegionBuilder;
import precert.compiler.prescheme.backend.select.Selector;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.MemoryMap;
import precert.compiler.prescheme.link.Target;
import precert.compiler.prescheme.pal.PalProgram;

/** The optimising back end. */
public final class BackEnd {
  private final PalCode code;
  private final InliningPlan plan;
  private final MemoryMap memory;
  private final Linkages linkages;
  private final SortedMap<Integer, Unit> units = new TreeMap<>();

  private BackEnd(PalProgram program, IntFunction<MemoryMap> withScratchCells) {
    code = new PalCode(program);
    plan = new InliningPlan(program, code);
    memory =
        withScratchCells.apply(Math.max(0, plan.mostArguments() - Linkages.REGISTER_ARGUMENTS));
    linkages = new Linkages(memory, plan);
  }

  /** Compiles and links a program for Linux. */
  public static Linked compile(PalProgram program) {
    return compile(program, Target.LINUX);
  }

  /** Compiles and links a program, or throws {@link TooLargeException} or a TargetException. */
  public static Linked compile(PalProgram program, Target target) {
    return link(program, new BackEnd(program, cells -> new MemoryMap(target, program, cells)));
  }

  private static Linked link(PalProgram program, BackEnd backEnd) {
    return new Linked(program, backEnd.memory, backEnd.assembly());
  }

  private Assembly assembly() {
    Deque<Integer> gates = new ArrayDeque<>(plan.procedureValues().values());
    gates.push(0);
    while (!gates.isEmpty()) {
      int gate = gates.pop();
      if (!units.containsKey(gate)) {
        Unit unit = unit(gate);
        units.put(gate, unit);
        gates.addAll(unit.callees);
      }
    }
    ProgramCode out = new ProgramCode(code, linkages);
    for (List<Unit> group :
        StronglyConnected.components(new ArrayList<>(units.values()), this::awaited)) {
      out.emit(group);
    }
    return out.assembly(units.values(), plan.procedureValues().keySet());
  }

  private Unit unit(int gate) {
    Algebra algebra = new Algebra();
    FlowGraph graph = FlowBuilder.build(code, plan, memory, gate);
    List<Region> regions = RegionBuilder.build(graph, code, algebra);
    HeldTerms.choose(regions, algebra);
    return new Unit(gate, Selector.select(regions, algebra, memory));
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
