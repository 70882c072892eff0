package precert.compiler.prescheme.backend.region;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.Relation;

/**
 * Ends a loop on the distance of its index from the limit. The instruction that steps such a
 * counter also tests it, and the index goes if nothing else needs it.
 */
final class Counters {
  private static final double COMPARE_CYCLES = 6;

  /** What {@code dbra} saves against a subtraction and a branch. */
  private static final double DBRA_CYCLES = 8;

  /** What it costs at the end of a count that may have more than 16 bits. */
  private static final double WIDE_CYCLES = 32;

  private static final int MAX_TRIES = 4;

  private final Family family;
  private final Trace test;
  private final boolean countsDown;

  private Counters(Family family, Trace test, boolean countsDown) {
    this.family = family;
    this.test = test;
    this.countsDown = countsDown;
  }

  static void choose(Collection<Region> regions, Algebra algebra) {
    Map<Loop, Integer> tries = new HashMap<>();
    for (Region region : regions) {
      for (Trace trace : region.traces) {
        if (trace.loop == region.loop
            && region.countdowns.isEmpty()
            && trace.ending() instanceof Ending.Test it
            && (it.relation() == Relation.EQUAL
                || (it.relation() == Relation.LESS && it.right().is(0)))
            && it.yes().loop != it.no().loop
            && Replacement.index(it.left().minus(it.right()), region) != null
            && tries.merge(region.loop, 1, Integer::sum) <= MAX_TRIES) {
          consider(trace, it, algebra);
        }
      }
    }
  }

  private static void consider(Trace trace, Ending.Test test, Algebra algebra) {
    Region region = trace.region;
    Term difference = test.left().minus(test.right());
    Set<Integer> steps = new Family(region, difference, region.loop, algebra).steps;
    steps.remove(0);
    if (steps.size() != 1) {
      return;
    }
    int step = steps.iterator().next();
    Term remaining = difference.times(-step);
    boolean countsDown =
        test.relation() == Relation.EQUAL
            && !algebra.isPlain
            && Math.abs(step) == 1
            && test.no().loop == region.loop
            && countdownGain(trace, remaining) > 0;
    Term counter = countsDown ? remaining : difference.plus(-step);
    if (counter.asAtom() != null && countsDown) {
      region.countdowns.add(counter);
    } else if (counter.asAtom() == null && (countsDown || counter.times(-1).asAtom() == null)) {
      new Counters(new Family(region, counter, region.loop, algebra), trace, countsDown)
          .adoptIfProfitable();
    }
  }

  private static double countdownGain(Trace test, Term remaining) {
    boolean fits = Facts.at(test).range(remaining).fits(Size.WORD);
    return DBRA_CYCLES * test.frequency
        - (fits ? 0 : WIDE_CYCLES * ((Ending.Test) test.ending()).yes().frequency);
  }

  private void adoptIfProfitable() {
    Replacement replacement = Replacement.by(family.members).orElse(null);
    if (replacement == null
        || family.members.keySet().stream().anyMatch(it -> it.loop != test.loop)) {
      return;
    }
    Term counter = Objects.requireNonNull(family.members.get(test.region));
    double profit = 0;
    double keeping = 0;
    for (Region region : family.members.keySet()) {
      for (Trace trace : region.traces) {
        if (isTest(trace)) {
          boolean ordered = ((Ending.Test) trace.ending()).relation() == Relation.LESS;
          profit +=
              (ordered ? Cost.of(counter) : 0) * trace.frequency + COMPARE_CYCLES * trace.frequency;
          profit +=
              countsDown
                  ? countdownGain(trace, Objects.requireNonNull(family.members.get(region)))
                  : 0;
          keeping += counter.isOffsetAtom() ? Double.POSITIVE_INFINITY : Cost.ADD * trace.frequency;
        }
      }
    }
    for (Uses.Use update : family.updates) {
      profit -= update.trace().frequency * Cost.of(update.term());
    }
    double recomputing = replacement.cycles(this::isTest);
    if (profit > Math.min(recomputing, keeping) && Double.isFinite(family.cost)) {
      family.hold();
      if (countsDown) {
        family.members.forEach((region, member) -> region.countdowns.add(member));
      }
      if (recomputing < keeping) {
        replacement.apply();
      }
    }
  }

  /** Whether the trace ends in the test, or in a copy of it. */
  private boolean isTest(Trace trace) {
    Term member = Objects.requireNonNull(family.members.get(trace.region));
    if (trace.ending() instanceof Ending.Test it
        && it.relation() == Relation.EQUAL
        && it.yes().loop != it.no().loop) {
      Term difference = it.left().minus(it.right());
      if (difference.equals(member) || difference.equals(member.times(-1))) {
        return true;
      }
    }
    return trace == test;
  }
}
