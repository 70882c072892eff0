package precert.compiler.prescheme.backend.region;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Loop;

/**
 * Finds a range for each parameter of each region of a program, and removes the branches that the
 * ranges decide.
 */
final class RangeAnalysis {
  /** So often may an edge that comes back enlarge a region's ranges before they are widened. */
  private static final int PATIENCE = 3;

  private static final int MAX_WIDENINGS = 14;
  private static final List<Long> USUAL_BOUNDS = List.of(-32768L, 0L, 255L, 32767L, 65535L);
  private static final int MAX_BOUNDS = 14;
  private static final Range ZERO = Range.of(0, 0);
  private static final Range NOT_ZERO = Range.allBut(0);

  /** A region with more parameters than this gets no ranges, which bounds the work. */
  private static final int MAX_PARAMETERS = 40;

  private static final class Node {
    final Region region;
    final int number;

    /** What the region was built to assume. */
    final Map<Term, Range> given;

    /** None until an edge comes. */
    Range @Nullable [] ranges;

    int setbacks;

    Node(Region region, int number) {
      this.region = region;
      this.number = number;
      given = new LinkedHashMap<>(region.ranges);
    }
  }

  private final Map<Region, Node> nodes = new LinkedHashMap<>();
  private final Map<Integer, Region> entries = new HashMap<>();
  private final Map<Loop, NavigableSet<Long>> bounds = new HashMap<>();
  private final NavigableMap<Integer, Node> work = new TreeMap<>();

  private RangeAnalysis() {}

  /** Callers best come before their callees. Anything may call the open gates. */
  static void run(List<RegionGraph> units, Collection<Integer> openGates) {
    RangeAnalysis analysis = new RangeAnalysis();
    for (RegionGraph unit : units) {
      analysis.entries.put(unit.gate, unit.regions.get(0));
      unit.regions.forEach(analysis::add);
    }
    for (int gate : openGates) {
      Node node = analysis.node(Objects.requireNonNull(analysis.entries.get(gate)));
      node.ranges = new Range[node.region.parameters.size()];
      Arrays.fill(node.ranges, Range.ALL);
      analysis.work.put(node.number, node);
    }
    while (!analysis.work.isEmpty()) {
      analysis.visit(analysis.work.pollFirstEntry().getValue());
    }
    for (Node node : analysis.nodes.values()) {
      if (node.ranges != null) {
        prune(node.region.traces.get(0), new Facts(node.region));
      }
    }
    units.forEach(RegionGraph::tidy);
  }

  private Node node(Region region) {
    return Objects.requireNonNull(nodes.get(region));
  }

  private void add(Region region) {
    nodes.put(region, new Node(region, nodes.size()));
    for (Trace trace : region.traces) {
      if (trace.ending() instanceof Ending.Test test
          && (test.left().isConstant() || test.right().isConstant())
          && test.yes().loop != test.no().loop) {
        long limit = (test.left().isConstant() ? test.left() : test.right()).constant;
        NavigableSet<Long> some = bounds(trace.loop);
        if (some.size() < MAX_BOUNDS) {
          some.addAll(List.of(limit - 1, limit, limit + 1));
        }
      }
    }
  }

  private NavigableSet<Long> bounds(Loop loop) {
    return bounds.computeIfAbsent(loop, unused -> new TreeSet<>(USUAL_BOUNDS));
  }

  private void visit(Node node) {
    Region region = node.region;
    Range[] ranges = Objects.requireNonNull(node.ranges);
    region.ranges.clear();
    region.ranges.putAll(node.given);
    for (int i = 0; i < ranges.length; i++) {
      if (!ranges[i].equals(Range.ALL)) {
        region.assume(Term.of(region.parameters.get(i)), ranges[i]);
      }
    }
    follow(region.traces.get(0), new Facts(region), node);
  }

  private void follow(Trace trace, Facts facts, Node from) {
    trace.forEachCall(
        (gate, arguments) ->
            flow(from, Objects.requireNonNull(entries.get(gate)), arguments, facts));
    if (trace.ending() instanceof Ending.Goto jump) {
      flow(from, jump.target(), jump.arguments(), facts);
    }
    Trace only = onlyBranch(trace, facts);
    if (only != null) {
      follow(only, facts, from);
      return;
    }
    for (Trace branch : trace.ending().branches()) {
      int mark = facts.mark();
      facts.enter(branch);
      follow(branch, facts, from);
      facts.backtrack(mark);
    }
  }

  private static @Nullable Trace onlyBranch(Trace trace, Facts facts) {
    return trace.ending() instanceof Ending.Test test
        ? facts
            .outcome(test.relation(), test.left(), test.right())
            .map(holds -> holds ? test.yes() : test.no())
            .orElse(null)
        : null;
  }

  private void flow(Node from, Region target, List<Term> arguments, Facts facts) {
    Node node = node(target);
    Range[] before = node.ranges;
    Range[] ranges = before == null ? new Range[arguments.size()] : before;
    boolean back = node.number <= from.number;
    boolean changed = before == null;
    for (int i = 0; i < ranges.length; i++) {
      if (ranges.length > MAX_PARAMETERS) {
        ranges[i] = Range.ALL;
      } else if (before == null) {
        ranges[i] = passed(arguments.get(i), facts);
      } else if (!ranges[i].equals(Range.ALL)) {
        Range range = passed(arguments.get(i), facts);
        if (!ranges[i].contains(range)) {
          Range both = ranges[i].join(range);
          boolean widens = back && node.setbacks >= PATIENCE;
          boolean zero = ranges[i].contains(ZERO) || range.contains(ZERO);
          Range next = useful(widens ? widened(node, ranges[i], both) : both);
          ranges[i] = next.equals(Range.ALL) && !zero ? NOT_ZERO : next;
          changed = true;
        }
      }
    }
    node.ranges = ranges;
    if (changed) {
      node.setbacks += back ? 1 : 0;
      work.put(node.number, node);
    }
  }

  private static Range passed(Term argument, Facts facts) {
    Range range = useful(facts.range(argument));
    return range.low() < Short.MIN_VALUE && facts.excludesZero(argument) ? NOT_ZERO : range;
  }

  /** Of a range with more than half of all words, only whether it has 0 is kept. */
  private static Range useful(Range range) {
    if (range.high() - range.low() <= Integer.MAX_VALUE) {
      return range;
    }
    return range.contains(ZERO) ? Range.ALL : NOT_ZERO;
  }

  private Range widened(Node node, Range before, Range after) {
    if (node.setbacks > MAX_WIDENINGS || !after.signed().equals(after)) {
      return Range.ALL;
    }
    NavigableSet<Long> some = bounds(node.region.loop);
    Long low = after.low() < before.low() ? some.floor(after.low()) : Long.valueOf(after.low());
    Long high =
        after.high() > before.high() ? some.ceiling(after.high()) : Long.valueOf(after.high());
    return Range.of(
        Objects.requireNonNullElse(low, (long) Integer.MIN_VALUE),
        Objects.requireNonNullElse(high, (long) Integer.MAX_VALUE));
  }

  private static void prune(Trace trace, Facts facts) {
    for (Trace only = onlyBranch(trace, facts); only != null; only = onlyBranch(trace, facts)) {
      trace.absorb(only);
    }
    for (Trace branch : trace.ending().branches()) {
      int mark = facts.mark();
      facts.enter(branch);
      prune(branch, facts);
      facts.backtrack(mark);
    }
  }
}
