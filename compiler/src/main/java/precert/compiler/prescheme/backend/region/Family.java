package precert.compiler.prescheme.backend.region;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Loop;

/**
 * One held term at each of several regions, each computed from the one before. It is found by going
 * backward from a region that wants the term, to the edge of a loop or until no instance could
 * express it.
 */
final class Family {
  private static final int MAX_EDGES = 400;

  /** What an edge needs that is invariant around it can be computed this much less often. */
  private static final double HOISTED = 8;

  /** Computing a member afresh inside its loop gains nothing, and its parts may be needed too. */
  private static final double RECOMPUTED = 3;

  /** The largest term that an instance should spell out. */
  static final int MAX_SIZE = 24;

  final Map<Region, Term> members = new LinkedHashMap<>();

  /** What each edge has to compute beyond the member that it starts from. */
  final List<Uses.Use> updates = new ArrayList<>();

  /** Cycles spent in keeping the members up to date. */
  double cost;

  /** Whether an edge has a member from the one before by an addition, or for nothing. */
  boolean recurs;

  /** The constants by which edges move it. */
  final Set<Integer> steps = new HashSet<>();

  Family(Region seed, Term term, Loop scope, Algebra algebra) {
    this(seed, term, scope, 0, algebra, (region, needed) -> needed);
  }

  /**
   * Finds the members.
   *
   * @param step how far an access can move the term for nothing, or 0
   * @param preferred what a region would hold in place of a term, which differs by a constant
   */
  Family(
      Region seed,
      Term term,
      Loop scope,
      int step,
      Algebra algebra,
      BiFunction<Region, Term, Term> preferred) {
    members.put(seed, term);
    Deque<Region> work = new ArrayDeque<>(List.of(seed));
    int edges = 0;
    while (!work.isEmpty()) {
      Region region = work.pop();
      edges += region.incoming.size();
      if (edges > MAX_EDGES) {
        cost = Double.POSITIVE_INFINITY;
        return;
      }
      for (Trace edge : region.incoming) {
        Term member = Objects.requireNonNull(members.get(region));
        Term needed = algebra.substitute(member, edge.arguments());
        Term present = members.get(edge.region);
        if (present == null
            && canHold(edge.region, needed, scope)
            && needed.isConstant() == term.isConstant()) {
          members.put(edge.region, preferred.apply(edge.region, needed));
          work.push(edge.region);
        } else {
          update(edge, needed, present, step, Cost.of(member));
        }
      }
    }
  }

  /** Has each region hold its member. */
  void hold() {
    members.forEach(
        (region, member) -> {
          if (!region.held.contains(member)) {
            region.held.add(member);
          }
        });
  }

  private static boolean canHold(Region region, Term term, Loop scope) {
    return scope.contains(region.loop)
        && term.size() <= MAX_SIZE
        && !(term.asAtom() instanceof Atom.Parameter);
  }

  private void update(Trace edge, Term needed, @Nullable Term present, int step, double afresh) {
    Term change = present == null ? needed : needed.minus(present);
    if (present != null && change.isConstant()) {
      steps.add(change.constant);
      recurs = true;
      cost +=
          change.constant == 0 || Math.abs(change.constant) == step ? 0 : edge.frequency * Cost.ADD;
    } else if (present != null && change.invariantPart(edge.loop.depth).equals(change.linear())) {
      cost += edge.frequency * Cost.ADD;
      recurs = true;
      updates.add(new Uses.Use(change, 0, edge));
    } else {
      Term invariant = edge.loop.depth == 0 ? Term.ZERO : needed.invariantPart(edge.loop.depth);
      double rest =
          Cost.of(needed.minus(invariant))
              + (invariant.isConstant() ? 0 : Cost.ADD + Cost.of(invariant) / HOISTED);
      // The edge computes its arguments anyway.
      cost += edge.frequency * (present == null ? Math.min(rest, afresh) : rest * RECOMPUTED);
      updates.add(new Uses.Use(needed, 0, edge));
    }
  }
}
