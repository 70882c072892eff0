package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Encoder;
import precert.compiler.prescheme.backend.flow.Loop;

/**
 * Chooses the terms that loops hold in registers beside their slots: pointers that run beside
 * indices, products kept up by addition, invariant expressions and constants.
 */
public final class HeldTerms {
  private static final int MAX_VARYING = 5;
  private static final int MAX_HELD = 10;
  private static final int MAX_TRIES = 12;

  /** Saving and restoring a register around a call. */
  private static final double CALL_CYCLES = 16;

  /** What taking up a register is reckoned to cost on each pass through a region. */
  private static final double RENT = 0.5;

  /** A term that a region would gain from, in cycles, by not having to compute it. */
  private static final class Wish {
    final Region region;
    final Term term;
    final Loop loop;
    final int step;
    double gain;

    Wish(Region region, Term term, Loop loop, int step) {
      this.region = region;
      this.term = term;
      this.loop = loop;
      this.step = step;
    }
  }

  private final Algebra algebra;
  private final Map<Region, Uses> uses = new LinkedHashMap<>();
  private final Map<Region, Map<Term, Wish>> wishes = new LinkedHashMap<>();

  private HeldTerms(Algebra algebra) {
    this.algebra = algebra;
  }

  public static void choose(RegionGraph unit) {
    Algebra algebra = unit.algebra;
    HeldTerms chooser = new HeldTerms(algebra);
    for (Region region : unit.regions) {
      if (region.loop.depth > 0 && !region.loop.usesSystem()) {
        chooser.uses.put(region, new Uses(region));
      }
    }
    chooser.choose(chooser::wishVarying, true);
    chooser.choose(chooser::wishMultiples, true);
    Counters.choose(chooser.uses.keySet(), algebra);
    BytePointers.choose(chooser.uses, algebra);
    chooser.uses.values().forEach(Uses::refreshTests);
    chooser.choose(chooser::wishInvariant, false);
    chooser.keepScaledIndices();
    CommonTerms.keep(unit, MAX_HELD);
  }

  private void choose(BiConsumer<Uses.Use, Loop> wisher, boolean varying) {
    wishes.clear();
    for (Uses some : uses.values()) {
      for (Uses.Use use : some.all) {
        Loop loop = use.trace().region.loop.around(use.trace().loop);
        if (loop.depth > 0) {
          wisher.accept(use, loop);
        }
      }
    }
    grant(varying);
  }

  /** Holds a scaled index that the edges into a region have mostly computed anyway. */
  private void keepScaledIndices() {
    Map<Region, Map<Term, Double>> indices = new LinkedHashMap<>();
    for (Map.Entry<Region, Uses> entry : uses.entrySet()) {
      indices.put(entry.getKey(), entry.getValue().scaledIndices());
    }
    indices.forEach(
        (region, some) ->
            some.forEach(
                (index, frequency) -> {
                  if (index.size() <= Family.MAX_SIZE
                      && region.held.size() < MAX_HELD
                      && region.incoming.size() <= MAX_TRIES
                      && !region.holdsUpToConstant(index)) {
                    double profit = frequency;
                    for (Trace edge : region.incoming) {
                      Term needed =
                          algebra.substitute(index, ((Ending.Goto) edge.ending()).arguments());
                      double computed =
                          indices
                              .getOrDefault(edge.region, Map.of())
                              .getOrDefault(needed.linear(), 0.0);
                      profit -=
                          edge.frequency
                              * (computed < edge.frequency ? 1 : needed.constant == 0 ? 0 : 0.5);
                    }
                    if (profit > region.frequency / 4) {
                      region.held.add(index);
                    }
                  }
                }));
  }

  private void wishVarying(Uses.Use use, Loop loop) {
    Term term = use.term();
    if (term.size() > Family.MAX_SIZE || term.level() < loop.depth) {
      return;
    }
    if (use.size() > 0 && !term.isOffsetAtom()) {
      Term index = term.linear().minus(term.invariantPart(loop.depth));
      boolean again = wishes.getOrDefault(use.trace().region, Map.of()).containsKey(term.linear());
      wish(
          use,
          loop,
          term,
          term.linear(),
          Cost.INDEX + (again ? 0 : Cost.of(index) + passing(index, use)));
    } else if (term.asAtom() instanceof Atom.Application it
        && it.operator == Operator.PRODUCT
        && (!it.right.isConstant() || it.left.length() > 1)) {
      wish(use, loop, term, term, Cost.of(term));
    }
  }

  /** A multiple of a parameter that takes shifts and additions may be kept up by one addition. */
  private void wishMultiples(Uses.Use use, Loop loop) {
    Term term = use.term();
    for (int i = 0; i < term.length() && !use.trace().region.holdsUpToConstant(term); i++) {
      Term summand = term.summand(i);
      if (term.atom(i) instanceof Atom.Parameter it
          && it.level >= loop.depth
          && Cost.weightOfFactors(summand) > 0) {
        Term varying = term.linear().minus(term.invariantPart(loop.depth));
        Term wished = varying.equals(summand) && term.size() <= Family.MAX_SIZE ? term : summand;
        wish(use, loop, wished, wished.linear(), Cost.of(wished));
      }
    }
  }

  /** What the edges into a region spend on a parameter that serves only as an index there. */
  private double passing(Term index, Uses.Use use) {
    Region region = use.trace().region;
    if (region.isHeader
        || region.incoming.isEmpty()
        || index.length() != 1
        || !(index.atom(0) instanceof Atom.Parameter parameter)) {
      return 0;
    }
    for (Trace trace : region.traces) {
      if (trace.ending().operands().stream()
          .anyMatch(operand -> operand.coefficient(parameter) != 0)) {
        return 0;
      }
    }
    return Cost.of(region.incoming.get(0).arguments().get(parameter.index));
  }

  private void wishInvariant(Uses.Use use, Loop loop) {
    Term term = use.term();
    if (use.trace().region.holdsUpToConstant(term)) {
      return;
    }
    term = use.size() > 0 ? use.trace().region.besideReplacements(term) : term;
    Term part = term.invariantPart(loop.depth);
    if (part.size() > Family.MAX_SIZE || (term.isFixed() && !term.isConstant())) {
      return;
    }
    boolean whole = part.equals(term.linear());
    boolean displaced =
        use.size() > 0 && (whole ? !term.isConstant() : Encoder.isByte(term.constant));
    if (displaced || (!whole && Cost.of(part) == 0 && use.size() == 0)) {
      if (!part.isConstant()) {
        wish(use, loop, part, part, Cost.of(part));
      }
      if (!displaced && !Encoder.isByte(term.constant)) {
        Term constant = Term.of(term.constant);
        wish(use, loop, constant, constant, Cost.ADD);
      }
    } else if (whole || !part.plus(term.constant).is(0)) {
      Term invariant = part.plus(term.constant);
      wish(use, loop, invariant, invariant, Cost.of(invariant));
    }
  }

  private void wish(Uses.Use use, Loop loop, Term term, Term key, double cycles) {
    if (cycles > 0) {
      Region region = use.trace().region;
      Wish wish =
          wishes
              .computeIfAbsent(region, unused -> new LinkedHashMap<>())
              .computeIfAbsent(key, unused -> new Wish(region, term, loop, use.size()));
      wish.gain += cycles * use.trace().frequency;
    }
  }

  private void grant(boolean varying) {
    List<Wish> all = new ArrayList<>();
    for (Map<Term, Wish> some : wishes.values()) {
      all.addAll(some.values());
    }
    all.sort(Comparator.comparingDouble(wish -> -wish.gain));
    Map<Loop, Integer> tries = new HashMap<>();
    for (Wish wish : all) {
      if (wish.gain > RENT * wish.loop.frequency()
          && tries.merge(wish.loop, 1, Integer::sum) <= MAX_TRIES) {
        grant(wish, varying);
      }
    }
  }

  /** Holds the term through whichever of the loops around it gains most. */
  private void grant(Wish wish, boolean varying) {
    Family best = null;
    double most = 0;
    for (Loop scope = wish.loop; scope.depth > 0; scope = scope.parent()) {
      Family family = family(wish, wish.term, scope);
      if (wish.step > 0
          && family.steps.stream().allMatch(step -> step <= 0 && step % wish.step == 0)
          && family.steps.stream().anyMatch(step -> step < 0)) {
        // A pointer that goes down steps before its access.
        family = family(wish, wish.term.plus(wish.step), scope);
      }
      double profit = profit(family, varying);
      if (profit > most && family.recurs) {
        best = family;
        most = profit;
      }
    }
    if (best == null) {
      return;
    }
    for (Map.Entry<Region, Term> member : best.members.entrySet()) {
      Wish granted = wishFor(member.getKey(), member.getValue(), varying);
      if (granted != null) {
        granted.gain = 0;
      }
    }
    best.hold();
    for (Uses.Use update : best.updates) {
      Uses there = uses.get(update.trace().region);
      if (there != null) {
        there.all.add(update);
      }
    }
  }

  /** In another loop that wants the same pointer, it points where that loop wants it to. */
  private Family family(Wish wish, Term term, Loop scope) {
    BiFunction<Region, Term, Term> preferred =
        (region, needed) -> {
          Wish own =
              wish.step > 0 && region.loop != wish.loop ? wishFor(region, needed, true) : null;
          return own != null && own.loop == region.loop && !own.loop.contains(wish.loop)
              ? own.term
              : needed;
        };
    return new Family(wish.region, term, scope, wish.step, algebra, preferred);
  }

  private @Nullable Wish wishFor(Region region, Term term, boolean varying) {
    return wishes.getOrDefault(region, Map.of()).get(varying ? term.linear() : term);
  }

  private double profit(Family family, boolean varying) {
    double profit = -family.cost;
    for (Map.Entry<Region, Term> member : family.members.entrySet()) {
      Region region = member.getKey();
      if (!uses.containsKey(region) || region.held.size() >= (varying ? MAX_VARYING : MAX_HELD)) {
        return 0;
      }
      Wish wish = wishFor(region, member.getValue(), varying);
      profit += wish == null ? 0 : wish.gain;
      profit -=
          CALL_CYCLES * Objects.requireNonNull(uses.get(region)).calls
              + (region.isHeader ? RENT * region.frequency : 0);
    }
    return profit;
  }
}
