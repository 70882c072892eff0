package precert.compiler.prescheme.backend.region;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.region.Contents.Place;

/**
 * Spares the load of a word that every way to its region has at hand, by carrying that in a
 * register. The instances on the way then speak of memory.
 */
final class CarriedLoads {
  private static final int MAX_CARRIED = 4;
  private static final int MAX_EDGES = 24;
  private static final int MAX_TRIES = 8;

  /** A place, in the terms of a region's parameters. */
  private record Wanted(Region region, Place place) {}

  private final Algebra algebra;

  /** The parameter for each place that a region is given. */
  private final Map<Region, Map<Place, Term>> carried = new LinkedHashMap<>();

  private final Set<Loop> changingMemory = new HashSet<>();

  private CarriedLoads(Algebra algebra) {
    this.algebra = algebra;
  }

  static void run(RegionGraph unit, Predicate<Trace> isWarm) {
    CarriedLoads loads = new CarriedLoads(unit.algebra);
    unit.regions.forEach(loads::noteChanges);
    for (Region region : unit.regions) {
      for (Place place : loads.firstLoads(region, isWarm)) {
        loads.carry(loads.waysTo(new Wanted(region, place)));
      }
    }
    loads.carried.forEach(loads::spare);
  }

  private void noteChanges(Region region) {
    for (Trace trace : region.traces) {
      if (trace.changesMemory()) {
        for (Loop loop = trace.loop; loop.depth > 0; loop = loop.parent()) {
          changingMemory.add(loop);
        }
      }
    }
  }

  /** The places that a region loads as it found them. */
  private List<Place> firstLoads(Region region, Predicate<Trace> isWarm) {
    List<Place> places = new ArrayList<>();
    for (Trace trace : region.traces) {
      for (int i = 0; i < trace.effects.size() && places.size() < MAX_TRIES; i++) {
        if (trace.effects.get(i) instanceof Effect.Load load
            && load.size() == Size.LONG
            && isWarm.test(trace)
            && trace.frequency >= region.frequency / 4
            && load.address().size() <= Family.MAX_SIZE
            && Contents.before(trace, i, load.place(), algebra) instanceof Contents.Unchanged) {
          places.add(load.place());
        }
      }
    }
    return places;
  }

  /** The regions that must be given a place, if one is to have it. None if some way cannot. */
  private List<Wanted> waysTo(Wanted goal) {
    List<Wanted> all = new ArrayList<>();
    Deque<Wanted> work = new ArrayDeque<>(List.of(goal));
    int edges = 0;
    while (!work.isEmpty()) {
      Wanted wanted = work.pop();
      if (all.contains(wanted) || given(wanted.region).containsKey(wanted.place)) {
        continue;
      }
      // A word that must wait for several iterations would be moved along on each.
      boolean waits = all.stream().anyMatch(other -> other.region == wanted.region);
      all.add(wanted);
      edges += wanted.region.incoming.size();
      if (waits || edges > MAX_EDGES || !mayCarry(wanted)) {
        return List.of();
      }
      for (Trace edge : wanted.region.incoming) {
        Place place = on(edge, wanted.place);
        Contents contents = Contents.atEnd(edge, place, algebra);
        if (contents instanceof Contents.Unknown) {
          return List.of();
        } else if (contents instanceof Contents.Unchanged) {
          work.push(new Wanted(edge.region, place));
        }
      }
    }
    return all;
  }

  private boolean mayCarry(Wanted wanted) {
    return !wanted.region.incoming.isEmpty()
        && wanted.place.address().size() <= Family.MAX_SIZE
        && given(wanted.region).size() < MAX_CARRIED;
  }

  private Map<Place, Term> given(Region region) {
    return carried.getOrDefault(region, Map.of());
  }

  private Place on(Trace edge, Place place) {
    return new Place(place.size(), algebra.substitute(place.address(), edge.arguments()));
  }

  private void carry(List<Wanted> all) {
    for (Wanted wanted : all) {
      Loop loop = wanted.region.loop;
      boolean isInvariant =
          wanted.place.address().level() < loop.depth && !changingMemory.contains(loop);
      carried
          .computeIfAbsent(wanted.region, unused -> new HashMap<>())
          .put(
              wanted.place,
              wanted.region.wordAt(
                  wanted.place.address(), loop.depth - (isInvariant ? 1 : 0), algebra));
    }
    for (Wanted wanted : all) {
      for (Trace edge : wanted.region.incoming) {
        Place place = on(edge, wanted.place);
        edge.pass(
            Contents.atEnd(edge, place, algebra) instanceof Contents.Known known
                ? known.value()
                : Objects.requireNonNull(given(edge.region).get(place)));
      }
    }
  }

  /** Puts the parameters in the place of the loads. */
  private void spare(Region region, Map<Place, Term> given) {
    Substitution terms = new Substitution(region, List.of(), algebra);
    Set<Effect> spared = new HashSet<>();
    for (Trace trace : region.traces) {
      for (int i = 0; i < trace.effects.size(); i++) {
        if (trace.effects.get(i) instanceof Effect.Load load
            && given.containsKey(load.place())
            && Contents.before(trace, i, load.place(), algebra) instanceof Contents.Unchanged) {
          terms.put(load.result(), Objects.requireNonNull(given.get(load.place())));
          spared.add(load);
        }
      }
    }
    if (!spared.isEmpty()) {
      region.traces.forEach(trace -> trace.effects.removeAll(spared));
      region.rewrite(terms);
    }
  }
}
