package precert.compiler.prescheme.backend.region;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Holds across a join what its region would compute, where every edge has computed that already.
 */
final class CommonTerms {
  private static final double LEAST_CYCLES = 12;
  private static final int MAX_EDGES = 6;

  /** How many of a region's and of an edge's computations are looked at. */
  private static final int MAX_SCAN = 48;

  private CommonTerms() {}

  static void keep(RegionGraph unit, int mostHeld) {
    for (Region region : unit.regions) {
      if (!region.isRepeated
          || region.isHeader
          || region.incoming.isEmpty()
          || region.incoming.size() > MAX_EDGES) {
        continue;
      }
      List<Set<Term>> computed = region.incoming.stream().map(CommonTerms::computed).toList();
      for (Term term : applications(region.traces.get(0))) {
        boolean common = term.size() <= Family.MAX_SIZE && Cost.of(term) >= LEAST_CYCLES;
        for (int i = 0; common && i < computed.size(); i++) {
          common =
              computed
                  .get(i)
                  .contains(unit.algebra.substitute(term, region.incoming.get(i).arguments()));
        }
        if (common && region.held.size() < mostHeld && !region.held.contains(term)) {
          region.held.add(term);
        }
      }
    }
  }

  /** Nothing is worth keeping across a call. */
  private static Set<Term> computed(Trace edge) {
    Set<Term> terms = new HashSet<>();
    for (Trace trace = edge; trace != null; trace = trace.parent) {
      if (trace.effects.size() > MAX_SCAN
          || trace.effects.stream().anyMatch(Effect.Call.class::isInstance)) {
        return terms;
      }
      terms.addAll(applications(trace));
    }
    terms.addAll(edge.region.held);
    return terms;
  }

  private static List<Term> applications(Trace trace) {
    return trace.effects.stream()
        .limit(MAX_SCAN)
        .takeWhile(effect -> !(effect instanceof Effect.Call))
        .flatMap(
            effect ->
                effect instanceof Effect.Compute it && it.term().asAtom() != null
                    ? Stream.of(it.term())
                    : Stream.empty())
        .toList();
  }
}
