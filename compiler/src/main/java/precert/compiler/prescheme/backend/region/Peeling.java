package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Loop;

/**
 * Builds a unit's regions again, with the first iterations of some loops in line, and with short
 * regions copied into the paths that know where they lead.
 */
final class Peeling implements Copier.Client {
  private static final int MAX_THREADED = 16;

  /** A copy of so little costs hardly more than the jump to it. */
  private static final int TINY = 8;

  /** A loop that gets past its first iteration is likely to go further than most. */
  private static final double SURVIVORS_GO_ON = 4;

  private record Arrival(Path path, List<Term> arguments) {}

  private final RegionGraph unit;
  private final Map<Loop, Integer> rounds;
  private final Predicate<Trace> isHot;
  private final List<Region> built = new ArrayList<>();
  private final Map<Region, List<Arrival>> waiting = new HashMap<>();
  private final Map<Region, Region> headers = new HashMap<>();

  /** The loop whose iterations are being put in line. */
  private @Nullable Loop flattened;

  private Peeling(RegionGraph unit, Map<Loop, Integer> rounds, Predicate<Trace> isHot) {
    this.unit = unit;
    this.rounds = rounds;
    this.isHot = isHot;
  }

  /** The rounds say how many iterations of a loop to peel. */
  static void run(RegionGraph unit, Map<Loop, Integer> rounds, Predicate<Trace> isHot) {
    Peeling peeling = new Peeling(unit, rounds, isHot);
    List<Region> regions = unit.regions;
    peeling.start(regions.get(0), List.of());
    for (int i = 1; i < regions.size(); i++) {
      Region region = regions.get(i);
      int count = region.isHeader ? rounds.getOrDefault(region.loop, 0) : 0;
      peeling.flattened = region.loop;
      for (int round = 0; round < count; round++) {
        for (int j = i; j < regions.size() && regions.get(j).loop == region.loop; j++) {
          peeling.visit(regions.get(j));
        }
      }
      peeling.flattened = null;
      peeling.visit(region);
    }
    regions.clear();
    regions.addAll(peeling.built);
    unit.tidy();
  }

  /** Whether some edge into a region would gain from a copy of it. */
  static boolean mayThread(Region region, Predicate<Trace> isHot, Algebra algebra) {
    return region.incoming.stream()
        .anyMatch(edge -> isHot.test(edge) && threads(region, edge, edge.arguments(), algebra));
  }

  /**
   * Whether a short region starts with a test of a constant, of what the edge has loaded, or one
   * that the edge has made. An empty region counts as the one that it leads to.
   */
  private static boolean threads(Region region, Trace edge, List<Term> arguments, Algebra algebra) {
    Trace root = region.traces.get(0);
    if (region.isHeader || region.isIndispensable) {
      return false;
    } else if (root.effects.isEmpty()
        && root.ending() instanceof Ending.Goto jump
        && jump.target().traces.size() > 1) {
      List<Term> passed =
          jump.arguments().stream().map(term -> algebra.substitute(term, arguments)).toList();
      return threads(jump.target(), edge, passed, algebra);
    }
    if (!(root.ending() instanceof Ending.Test test) || region.weight() > MAX_THREADED) {
      return false;
    } else if (region.weight() <= TINY && edge.region.loop.depth <= region.loop.depth) {
      // A loop's exit gets no copy, which would count against unrolling it.
      return true;
    } else if (test.left().size() + test.right().size() > Family.MAX_SIZE) {
      return reloads(root, edge, arguments, algebra);
    }
    Term left = algebra.substitute(test.left(), arguments);
    Term right = algebra.substitute(test.right(), arguments);
    for (Trace trace = edge.parent; trace != null; trace = trace.parent) {
      if (trace.ending() instanceof Ending.Test earlier
          && earlier.relation() == test.relation()
          && earlier.operands().equals(List.of(left, right))) {
        return true;
      }
    }
    return left.isConstant() != test.left().isConstant()
        || right.isConstant() != test.right().isConstant();
  }

  /** Whether a trace tests what it loads, and the way to an edge has just loaded the same. */
  private static boolean reloads(Trace root, Trace edge, List<Term> arguments, Algebra algebra) {
    for (Effect effect : root.effects) {
      if (effect instanceof Effect.Load load
          && load.address().size() <= Family.MAX_SIZE
          && root.ending().operands().contains(Term.of(load.result()))) {
        Term address = algebra.substitute(load.address(), arguments);
        return Contents.atEnd(edge, new Contents.Place(load.size(), address), algebra)
            instanceof Contents.Known;
      }
    }
    return false;
  }

  private void visit(Region region) {
    List<Arrival> arrivals = Objects.requireNonNullElse(waiting.remove(region), List.of());
    boolean header = region.isHeader && region.loop != flattened;
    List<Arrival> joining = new ArrayList<>();
    for (Arrival arrival : arrivals) {
      Trace edge = arrival.path().trace;
      if (isHot.test(edge)
          && arrival.path().hasRoom(0)
          && threads(region, edge, arrival.arguments(), unit.algebra)) {
        Copier.run(region, arrival.arguments(), arrival.path(), unit.algebra, this);
      } else {
        joining.add(arrival);
      }
    }
    if (joining.size() == 1
        && !header
        && joining.get(0).path().hasRoom(0)
        && region.incoming.size() > 1
        && !region.isIndispensable) {
      Copier.run(region, joining.get(0).arguments(), joining.get(0).path(), unit.algebra, this);
    } else if (!joining.isEmpty()) {
      start(region, joining);
    }
  }

  /** Makes a region like an old one. Unless more edges will come, it keeps what they agree on. */
  private void start(Region old, List<Arrival> arrivals) {
    boolean header = old.isHeader && old.loop != flattened;
    double entries = arrivals.isEmpty() ? 1 : 0;
    for (Arrival arrival : arrivals) {
      entries += arrival.path().trace.frequency;
    }
    if (header) {
      old.loop.expect(
          entries, old.loop.iterations() * (rounds.containsKey(old.loop) ? SURVIVORS_GO_ON : 1));
    }
    Region region =
        new Region(old.position, place(old.loop), header ? old.loop.frequency() : entries, header);
    List<Term> values = new ArrayList<>();
    List<Integer> kept = new ArrayList<>();
    Map<List<Term>, Term> leaders = new HashMap<>();
    for (Atom.Parameter parameter : old.parameters) {
      List<Term> column = arrivals.stream().map(it -> it.arguments().get(parameter.index)).toList();
      int offset = column.isEmpty() ? 0 : column.get(0).constant;
      List<Term> shape = column.stream().map(term -> term.plus(-offset)).toList();
      Term leader = shape.stream().allMatch(term -> term.is(0)) ? Term.ZERO : leaders.get(shape);
      if (leader != null && !header && !column.isEmpty() && parameter.isSlot()) {
        values.add(leader.plus(offset));
        region.equations.put(parameter.location, leader.plus(offset));
      } else {
        values.add(region.parameterLike(parameter, unit.algebra));
        kept.add(parameter.index);
        leaders.putIfAbsent(shape, values.get(parameter.index).plus(-offset));
      }
    }
    region.inherit(old, new Substitution(old, values, unit.algebra));
    Path path = Path.start(region, unit.algebra);
    for (Arrival arrival : arrivals) {
      List<Term> arguments = new ArrayList<>();
      kept.forEach(index -> arguments.add(arrival.arguments().get(index)));
      arrival.path().goTo(region, arguments);
    }
    if (header) {
      headers.put(old, region);
    }
    built.add(region);
    Copier.run(old, values, path, unit.algebra, this);
  }

  @Override
  public void arrive(Path path, Region target, List<Term> arguments) {
    Region header = headers.get(target);
    if (header != null) {
      path.goTo(header, arguments);
    } else {
      waiting
          .computeIfAbsent(target, unused -> new ArrayList<>())
          .add(new Arrival(path, arguments));
    }
  }

  @Override
  public double odds(Trace trace, Trace branch) {
    boolean leavesRest =
        trace.loop != flattened && rounds.containsKey(trace.loop) && branch.loop != trace.loop;
    return branch.frequency / (leavesRest ? 2 * SURVIVORS_GO_ON : 1);
  }

  @Override
  public Loop place(Loop loop) {
    return loop == flattened ? loop.parent() : loop;
  }
}
