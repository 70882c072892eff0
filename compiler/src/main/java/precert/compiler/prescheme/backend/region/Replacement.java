package precert.compiler.prescheme.backend.region;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Does without a loop's index, by recovering it where it is needed from a term that is held. */
final class Replacement {
  private static final double RECOMPUTE_CYCLES = 12;

  private final Map<Region, Term> members;
  private final Map<Region, Atom.Parameter> indices = new LinkedHashMap<>();

  private Replacement(Map<Region, Term> members) {
    this.members = members;
  }

  /** There is none unless each of the terms determines an index. */
  static Optional<Replacement> by(Map<Region, Term> members) {
    Replacement replacement = new Replacement(members);
    for (Map.Entry<Region, Term> member : members.entrySet()) {
      Atom.Parameter index = index(member.getValue(), member.getKey());
      if (index == null) {
        return Optional.empty();
      }
      replacement.indices.put(member.getKey(), index);
    }
    return Optional.of(replacement);
  }

  /** Leaves out the terms that determine no index. */
  static Replacement wherePossible(Map<Region, Term> members) {
    Map<Region, Term> some = new LinkedHashMap<>(members);
    some.entrySet().removeIf(member -> index(member.getValue(), member.getKey()) == null);
    return by(some).orElseThrow();
  }

  /** The one summand that varies, if it is a parameter or its opposite and is still kept. */
  static Atom.@Nullable Parameter index(Term term, Region region) {
    Term varying = term.linear().minus(term.invariantPart(term.level()));
    return term.size() <= Family.MAX_SIZE
            && term.level() > 0
            && varying.length() == 1
            && Math.abs(varying.coefficient(0)) == 1
            && varying.atom(0) instanceof Atom.Parameter index
            && (!index.isCounter() || term.asAtom() != null)
            && !region.replaced.containsKey(index)
        ? index
        : null;
  }

  /** What recovering the index costs, where the tests of some traces will not need it. */
  double cycles(Predicate<Trace> isSpared) {
    double cycles = 0;
    for (Map.Entry<Region, Atom.Parameter> index : indices.entrySet()) {
      for (Trace trace : index.getKey().traces) {
        cycles += needs(trace, index.getValue(), isSpared) ? RECOMPUTE_CYCLES * trace.frequency : 0;
      }
    }
    return cycles;
  }

  /** What the edges spend on the index, and would no longer. */
  double stepping() {
    double cycles = 0;
    for (Map.Entry<Region, Atom.Parameter> index : indices.entrySet()) {
      for (Trace edge : index.getKey().incoming) {
        Term argument = edge.arguments().get(index.getValue().index);
        cycles +=
            argument.isConstant() || argument.asAtom() != null ? 0 : Cost.ADD * edge.frequency;
      }
    }
    return cycles;
  }

  void apply() {
    indices.forEach(
        (region, index) -> {
          region.replaced.put(index, members.get(region));
          region.traces.forEach(trace -> trace.effects.removeIf(it -> isSumWith(index, it)));
        });
  }

  /** Such a sum is best left until something needs it, which may be only after the loop. */
  private static boolean isSumWith(Atom index, Effect effect) {
    return effect instanceof Effect.Compute it
        && it.term().coefficient(index) != 0
        && it.term().size() <= Family.MAX_SIZE;
  }

  private boolean needs(Trace trace, Atom index, Predicate<Trace> isSpared) {
    for (Effect effect : trace.effects) {
      for (Term term : effect.operands()) {
        if (mentions(term, index, trace.region)
            && !isParallelAccess(effect, term, trace.region)
            && !(effect instanceof Effect.Compute it
                && isInHeld(it.term().atom(0), trace.region))) {
          return true;
        }
      }
    }
    List<Term> operands = isSpared.test(trace) ? List.of() : trace.ending().operands();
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

  /** Whether the term is an address at an invariant distance from the member. */
  private boolean isParallelAccess(Effect effect, Term term, Region region) {
    boolean isAddress =
        (effect instanceof Effect.Load || effect instanceof Effect.Store)
            && effect.operands().get(0).equals(term);
    return isAddress
        && term.minus(Objects.requireNonNull(members.get(region))).level() < region.loop.depth;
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
