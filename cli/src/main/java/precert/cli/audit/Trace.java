package precert.cli.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import precert.checker.layout.LayoutObserver;
import precert.checker.m68k.MachineInstruction;

/** The instructions that the checker ran, by the instance whose paths came to them first. */
final class Trace {
  private final Map<Integer, MachineInstruction> instructions = new HashMap<>();
  private final Map<Integer, SortedSet<Integer>> byInstance = new HashMap<>();
  private final Map<Integer, Set<LayoutObserver.Edge>> edges = new HashMap<>();

  /** Each path ends in an edge, which says whose these were. */
  private final List<Integer> unclaimed = new ArrayList<>();

  void decoded(int address, MachineInstruction instruction) {
    if (instructions.put(address, instruction) == null) {
      unclaimed.add(address);
    }
  }

  void edge(LayoutObserver.Edge edge) {
    claim(edge.from().orElse(Listing.ENTRY));
    edges.computeIfAbsent(edge.address(), address -> new LinkedHashSet<>()).add(edge);
  }

  void claim(int instance) {
    byInstance.computeIfAbsent(instance, index -> new TreeSet<>()).addAll(unclaimed);
    unclaimed.clear();
  }

  SortedSet<Integer> addresses(int instance) {
    return byInstance.getOrDefault(instance, new TreeSet<>());
  }

  MachineInstruction instruction(int address) {
    return Objects.requireNonNull(instructions.get(address));
  }

  Set<LayoutObserver.Edge> edgesAt(int address) {
    return edges.getOrDefault(address, Set.of());
  }
}
