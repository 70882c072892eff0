package precert.compiler.prescheme.backend.region;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.Relation;

/**
 * Replaces an index that serves only to end its loop by its distance from the limit. The addition
 * that steps such a counter also tests it.
 */
final class Counters {
  private static final double COMPARE_CYCLES = 6;
  private static final double RECOMPUTE_CYCLES = 12;
  private static final int MAX_TRIES = 4;

  private final Family family;
  private final Trace test;
  private final Map<Region, Atom> indices = new LinkedHashMap<>();

  private Counters(Family family, Trace test) {
    this.family = family;
    this.test = test;
  }

  static void choose(Collection<Region> regions, Algebra algebra) {
    Map<Loop, Integer> tries = new HashMap<>();
    for (Region region : regions) {
      for (Trace trace : region.traces) {
        if (trace.loop == region.loop
            && trace.ending() instanceof Ending.Test it
            && it.relation() == Relation.EQUAL) {
          Term difference = it.left().minus(it.right());
          Atom index = index(difference, region);
          if (index != null) {
            Term counter =
                difference.plus(
                    it.left().coefficient(index) != 0 ? -it.left().constant : it.right().constant);
            if (counter.asAtom() == null
                && counter.times(-1).asAtom() == null
                && tries.merge(region.loop, 1, Integer::sum) <= MAX_TRIES) {
              new Counters(new Family(region, counter, region.loop, 0, algebra), trace)
                  .adoptIfProfitable();
            }
          }
        }
      }
    }
  }

  /** The one summand that varies, if it is a parameter or its opposite and is still kept. */
  private static @Nullable Atom index(Term term, Region region) {
    Term varying = term.linear().minus(term.invariantPart(region.loop.depth));
    return term.size() <= Family.MAX_SIZE
            && varying.length() == 1
            && Math.abs(varying.coefficient(0)) == 1
            && varying.atom(0) instanceof Atom.Parameter index
            && region.replaced.isEmpty()
        ? index
        : null;
  }

  private void adoptIfProfitable() {
    for (Map.Entry<Region, Term> member : family.members.entrySet()) {
      Atom index = index(member.getValue(), member.getKey());
      if (index == null || member.getKey().loop != test.loop) {
        return;
      }
      indices.put(member.getKey(), index);
    }
    double profit = COMPARE_CYCLES * test.frequency;
    for (Uses.Use update : family.updates) {
      profit -= update.trace().frequency * Cost.of(update.term());
    }
    for (Map.Entry<Region, Atom> index : indices.entrySet()) {

      for (Trace trace : index.getKey().traces) {
        profit -= needs(trace, index.getValue()) ? RECOMPUTE_CYCLES * trace.frequency : 0;
      }
    }
    if (profit > 0 && Double.isFinite(family.cost)) {
      family.members.forEach(
          (region, counter) -> {
            region.held.add(counter);
            region.replaced.put(Objects.requireNonNull(indices.get(region)), counter);
          });
    }
  }

  private boolean needs(Trace trace, Atom index) {
    for (Effect effect : trace.effects) {
      for (Term term : effect.operands()) {
        if (mentions(term, index, trace.region)
            && !(effect instanceof Effect.Compute it
                && isInHeld(it.term().atom(0), trace.region))) {
          return true;
        }
      }
    }
    List<Term> operands = trace == test ? List.of() : trace.ending().operands();
    for (int i = 0; i < operands.size(); i++) {
      boolean passedOn =
          trace.ending() instanceof Ending.Goto jump
              && Objects.equals(indices.get(jump.target()), jump.target().parameters.get(i));
      if (!passedOn && mentions(operands.get(i), index, trace.region)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInHeld(Atom atom, Region region) {
    for (Term held : region.held) {
      if (held.coefficient(atom) != 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean mentions(Term term, Atom index, Region region) {
    return term.coefficient(index) != 0 && !region.holdsUpToConstant(term);
  }
}
