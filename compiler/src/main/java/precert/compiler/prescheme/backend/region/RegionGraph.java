package precert.compiler.prescheme.backend.region;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.compiler.prescheme.backend.flow.Loop;

/** The regions of one unit. The first is the entry, to which nothing comes back. */
public final class RegionGraph {
  public final int gate;
  public final Algebra algebra;

  /** The defined variables that it gives back after its results. */
  public final List<Integer> givenVariables;

  /** Each loop's are together, with its header first. */
  public final List<Region> regions = new ArrayList<>();

  /** How often the unit is expected to run. */
  final double runs;

  /** Whether a loop may be entered elsewhere than at its header. */
  final boolean irreducible;

  RegionGraph(
      int gate, List<Integer> givenVariables, double runs, boolean irreducible, Algebra algebra) {
    this.algebra = algebra;
    this.gate = gate;
    this.givenVariables = givenVariables;
    this.runs = runs;
    this.irreducible = irreducible;
  }

  /** The gates of the units that it calls or jumps to. */
  public Set<Integer> callees() {
    Set<Integer> gates = new LinkedHashSet<>();
    for (Region region : regions) {
      for (Trace trace : region.traces) {
        trace.forEachCall((gate, arguments) -> gates.add(gate));
      }
    }
    return gates;
  }

  /** After edges have changed: drops what nothing reaches, and finds each region's edges again. */
  void tidy() {
    regions.forEach(region -> region.incoming.clear());
    Set<Region> reached = new HashSet<>(List.of(regions.get(0)));
    Deque<Region> work = new ArrayDeque<>(reached);
    while (!work.isEmpty()) {
      Region region = work.pop();
      region.relistTraces();
      for (Trace trace : region.traces) {
        if (trace.ending() instanceof Ending.Goto jump && reached.add(jump.target())) {
          work.push(jump.target());
        }
      }
    }
    regions.retainAll(reached);
    for (Region region : regions) {
      for (Trace trace : region.traces) {
        if (trace.ending() instanceof Ending.Goto jump) {
          jump.target().incoming.add(trace);
        }
      }
    }
  }

  /** The regions of each loop that has no other inside it. */
  List<List<Region>> innermostLoops() {
    Map<Loop, List<Region>> members = new LinkedHashMap<>();
    Set<Loop> outer = new HashSet<>();
    for (Region region : irreducible ? List.<Region>of() : regions) {
      for (Loop loop = region.loop; loop.depth > 0; loop = loop.parent()) {
        outer.add(loop.parent());
      }
      if (region.loop.depth > 0) {
        members.computeIfAbsent(region.loop, unused -> new ArrayList<>()).add(region);
      }
    }
    members.keySet().removeAll(outer);
    return members.values().stream().filter(loop -> loop.get(0).isHeader).toList();
  }
}
