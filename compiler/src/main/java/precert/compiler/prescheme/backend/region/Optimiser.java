package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import precert.compiler.prescheme.backend.flow.Loop;

/** Reshapes the loops of a program where that is worth its size, and settles its instances. */
public final class Optimiser {
  /** Code is hot if it runs at least this share as often as the hottest. */
  private static final double HOT = 1.0 / 64;

  private static final double LEAST_HOT = 12;
  private static final double LEAST_REPEATED = 1.5;

  /** What the program may grow by, in operations: so many, and a share of its size. */
  private static final int ALLOWANCE = 240;

  private static final int GROWTH_DIVISOR = 50;

  private static final double SHORT_LOOP = 4;
  private static final int MAX_PEELED = 14;
  private static final int MAX_FLATTENED = 96;
  private static final int MAX_UNROLLED = 48;
  private static final int MAX_FACTOR = 8;
  private static final int AHEAD_FACTOR = 4;

  /** An innermost loop. The trips are 0 unless they are the same on each entry. */
  private record Candidate(RegionGraph unit, List<Region> regions, List<Count> counts, int trips) {
    Loop loop() {
      return regions.get(0).loop;
    }

    int weight() {
      return Math.max(1, regions.stream().mapToInt(Region::weight).sum() - 1);
    }

    /** How many iterations the program is expected to make. */
    double heat() {
      double iterations =
          trips > 0 && counts.size() == 1 && loop().iterations() > SHORT_LOOP
              ? Math.min(trips, 16 * loop().iterations())
              : loop().iterations();
      return loop().usesSystem() ? 0 : unit.runs * loop().entries() * iterations;
    }

    boolean calls() {
      return regions.stream()
          .flatMap(region -> region.traces.stream())
          .flatMap(trace -> trace.effects.stream())
          .anyMatch(Effect.Call.class::isInstance);
    }

    /** A loop that may end early, such as a search, seldom goes far. */
    boolean hasOneExit() {
      return regions.stream()
              .flatMap(region -> region.traces.stream())
              .filter(it -> it.ending() instanceof Ending.Goto jump && jump.target().loop != loop())
              .count()
          == 1;
    }

    List<Trace> entries() {
      return regions.get(0).incoming.stream().filter(it -> it.region.loop != loop()).toList();
    }
  }

  private final List<RegionGraph> units;
  private final double threshold;

  /** The same for changes that cost only a few instructions. */
  private final double warmth;

  private int allowance = ALLOWANCE;

  private Optimiser(List<RegionGraph> units, List<Candidate> candidates) {
    this.units = units;
    threshold = Math.max(LEAST_HOT, candidates.isEmpty() ? 0 : HOT * candidates.get(0).heat());
    warmth = Math.max(LEAST_HOT / 3, threshold / 2);
    for (RegionGraph unit : units) {
      allowance += unit.regions.stream().mapToInt(Region::weight).sum() / GROWTH_DIVISOR;
    }
  }

  /** Callers best come before their callees. Anything may call the open gates. */
  public static void run(List<RegionGraph> units, Collection<Integer> openGates) {
    List<Candidate> candidates = candidates(units);
    Optimiser optimiser = new Optimiser(units, candidates);
    optimiser.peel(candidates);
    for (RegionGraph unit : units) {
      CarriedLoads.run(unit, trace -> isRepeated(unit, trace));
    }
    candidates(units).forEach(optimiser::count);
    RangeAnalysis.run(units, openGates);
    for (RegionGraph unit : units) {
      for (Region region : unit.regions) {
        region.isHot = optimiser.isHot(unit, region.traces.get(0));
        region.isRepeated = isRepeated(unit, region.traces.get(0));
      }
    }
  }

  private static boolean isRepeated(RegionGraph unit, Trace trace) {
    return !trace.loop.usesSystem() && unit.runs * trace.frequency >= LEAST_REPEATED;
  }

  private boolean isHot(RegionGraph unit, Trace trace) {
    return !trace.loop.usesSystem() && unit.runs * trace.frequency >= warmth;
  }

  /** The hottest come first. */
  private static List<Candidate> candidates(List<RegionGraph> units) {
    List<Candidate> candidates = new ArrayList<>();
    for (RegionGraph unit : units) {
      for (List<Region> loop : unit.innermostLoops()) {
        List<Count> counts =
            loop.get(0).loop.usesSystem() ? List.of() : Count.of(loop, unit.algebra);
        List<Trace> entries = new Candidate(unit, loop, counts, 0).entries();
        long trips =
            counts.isEmpty() || entries.size() != 1
                ? 0
                : counts.get(0).trips(entries.get(0).arguments(), unit.algebra);
        candidates.add(
            new Candidate(unit, loop, counts, trips < Integer.MAX_VALUE ? (int) trips : 0));
      }
    }
    candidates.sort(Comparator.comparingDouble(it -> -it.heat()));
    return candidates;
  }

  private boolean affords(Candidate loop, long growth) {
    boolean isShort = loop.loop().iterations() <= SHORT_LOOP;
    boolean affords = loop.heat() >= (isShort ? warmth : threshold) && growth <= allowance;
    allowance -= affords ? (int) growth : 0;
    return affords;
  }

  private void peel(List<Candidate> candidates) {
    Map<Loop, Integer> rounds = new HashMap<>();
    for (Candidate it : candidates) {
      boolean isShort = it.loop().iterations() <= SHORT_LOOP;
      boolean gains = isShort || !InvariantLoads.in(it.regions().get(0)).isEmpty();
      long flat = (long) it.trips() * it.weight();
      if (it.trips() > 0 && flat <= MAX_FLATTENED && affords(it, flat - it.weight())) {
        rounds.put(it.loop(), it.trips());
      } else if (gains && !it.calls() && it.weight() <= MAX_PEELED && affords(it, it.weight())) {
        rounds.put(it.loop(), 1);
      } else if (isShort && it.heat() > 1) {
        // If such a loop matters at all, it is because it goes on for longer than was guessed.
        rounds.put(it.loop(), 0);
      }
    }
    for (RegionGraph unit : units) {
      Predicate<Trace> isHot = trace -> isHot(unit, trace);
      if (!unit.irreducible
          && unit.regions.stream()
              .anyMatch(
                  it ->
                      rounds.containsKey(it.loop) || Peeling.mayThread(it, isHot, unit.algebra))) {
        Peeling.run(unit, rounds, isHot);
      }
    }
  }

  /** Gives a loop a cheaper way of counting. */
  private void count(Candidate it) {
    if (it.counts().isEmpty() || it.loop().iterations() <= SHORT_LOOP) {
      return;
    }
    Count count = it.counts().get(0);
    Algebra algebra = it.unit().algebra;
    boolean simple = Unrolling.isSimple(it.regions(), count);
    int weight = it.weight();
    Region unrolled = null;
    if (simple && it.trips() > 1 && Unrolling.index(count) != null) {
      int factor = Math.min(Math.min(MAX_FACTOR, it.trips() / 2), MAX_UNROLLED / weight);
      while (factor > 1 && (it.trips() % factor != 0 || !affords(it, (factor - 1L) * weight))) {
        factor--;
      }
      if (factor > 1 || Math.abs(count.step()) > 1) {
        unrolled =
            Unrolling.exactly(count, it.entries().get(0), it.trips(), Math.max(1, factor), algebra);
      }
    }
    if (unrolled == null
        && Math.abs(count.step()) == 1
        && Equalities.restate(it.counts(), algebra)
        && simple
        && it.hasOneExit()
        && it.loop().iterations() > 2 * AHEAD_FACTOR
        && weight * AHEAD_FACTOR <= MAX_UNROLLED / 4
        && affords(it, (weight + 1L) * AHEAD_FACTOR)) {
      unrolled = Unrolling.ahead(Count.of(it.regions(), algebra).get(0), AHEAD_FACTOR, algebra);
    }
    if (unrolled != null) {
      List<Region> regions = it.unit().regions;
      regions.add(regions.indexOf(it.regions().get(0)), unrolled);
      it.unit().tidy();
    }
  }
}
