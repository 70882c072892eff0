package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.Relation;

/**
 * Puts a pointer to bytes in the place of its index. The loop's tests of equality and its other
 * accesses by that index then go by the pointer.
 */
final class BytePointers {
  private static final int MAX_TRIES = 4;

  private static final Comparator<Trace> STAYING =
      Comparator.<Trace>comparingInt(trace -> trace.loop.depth)
          .thenComparingDouble(trace -> trace.frequency);

  private final Map<Region, Uses> uses;
  private final Algebra algebra;

  private BytePointers(Map<Region, Uses> uses, Algebra algebra) {
    this.uses = uses;
    this.algebra = algebra;
  }

  static void choose(Map<Region, Uses> uses, Algebra algebra) {
    List<Uses.Use> accesses = new ArrayList<>();
    uses.values().forEach(some -> accesses.addAll(some.all));
    accesses.removeIf(use -> use.size() != 1 || use.term().asAtom() != null);
    accesses.sort(Comparator.comparingDouble(use -> -use.trace().frequency));
    BytePointers pointers = new BytePointers(uses, algebra);
    Map<Loop, Integer> tries = new HashMap<>();
    for (Uses.Use use : accesses) {
      Region region = use.trace().region;
      if (Replacement.index(use.term(), region) != null
          && tries.merge(region.loop, 1, Integer::sum) <= MAX_TRIES) {
        pointers.consider(region, region.heldNear(use.term()).orElse(use.term()));
      }
    }
  }

  /** Replaces the index through whichever of the loops around a region gains most. */
  private void consider(Region seed, Term pointer) {
    Family best = null;
    double most = 0;
    for (Loop scope = seed.loop; scope.depth > 0; scope = scope.parent()) {
      Family family =
          new Family(
              seed,
              pointer,
              scope,
              1,
              algebra,
              (region, needed) -> region.heldNear(needed).orElse(needed));
      double profit = profit(family);
      if (profit > most) {
        best = family;
        most = profit;
      }
    }
    if (best != null) {
      best.hold();
      Replacement.wherePossible(best.members).apply();
      for (Region region : best.members.keySet()) {
        restateTests(region, best.members);
      }
    }
  }

  private double profit(Family family) {
    if (!uses.keySet().containsAll(family.members.keySet()) || Double.isInfinite(family.cost)) {
      return 0;
    }
    Replacement replacement = Replacement.wherePossible(family.members);
    double profit =
        replacement.stepping()
            - replacement.cycles(
                trace ->
                    isRestated(trace, Objects.requireNonNull(family.members.get(trace.region))));
    boolean isNew = false;
    for (Map.Entry<Region, Term> member : family.members.entrySet()) {
      if (!member.getKey().held.contains(member.getValue())) {
        isNew = true;
        for (Uses.Use use : Objects.requireNonNull(uses.get(member.getKey())).all) {
          boolean served = use.size() == 1 && use.term().minus(member.getValue()).isConstant();
          profit += served ? Cost.INDEX * use.trace().frequency : 0;
        }
      }
    }
    return profit - (isNew ? family.cost : 0);
  }

  /** Whether a trace ends by testing the pointer's index for equality with an invariant. */
  private static boolean isRestated(Trace trace, Term pointer) {
    return limit(trace, pointer) != null;
  }

  /** What the pointer is if the operands of a trace's test are equal, where that is invariant. */
  private static @Nullable Term limit(Trace trace, Term pointer) {
    if (trace.ending() instanceof Ending.Test test && test.relation() == Relation.EQUAL) {
      for (int sign : List.of(1, -1)) {
        Term limit = pointer.plusMultiple(test.left().minus(test.right()), sign);
        if (limit.level() < trace.region.loop.depth && limit.size() <= Family.MAX_SIZE) {
          return limit;
        }
      }
    }
    return null;
  }

  private void restateTests(Region region, Map<Region, Term> members) {
    Term pointer = Objects.requireNonNull(members.get(region));
    for (Trace trace : region.traces) {
      Term limit = region.replaced.containsValue(pointer) ? limit(trace, pointer) : null;
      if (limit != null && trace.ending() instanceof Ending.Test test) {
        int step = nextOffset(trace, pointer, members);
        trace.end(test.on(pointer.plus(step), limit.plus(step)));
      }
    }
  }

  /** How far the pointer has moved when it is next needed, on the likeliest way after a trace. */
  private int nextOffset(Trace start, Term pointer, Map<Region, Term> members) {
    Trace trace = start;
    while (!trace.ending().branches().isEmpty()) {
      trace = Collections.max(trace.ending().branches(), STAYING);
      for (Effect effect : trace.effects) {
        if ((effect instanceof Effect.Load || effect instanceof Effect.Store)
            && effect.operands().get(0).minus(pointer).isConstant()) {
          return Math.max(0, effect.operands().get(0).minus(pointer).constant);
        }
      }
    }
    if (trace.ending() instanceof Ending.Goto jump && members.containsKey(jump.target())) {
      Term next = algebra.substitute(members.get(jump.target()), jump.arguments());
      return next.minus(pointer).isConstant() ? next.minus(pointer).constant : 0;
    }
    return 0;
  }
}
