package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.Position;

/** The code from one relation instance to the next ones. */
public final class Region {
  public final Position position;
  public final Loop loop;
  public double frequency;

  /** Whether a later region comes back here. */
  public final boolean isHeader;

  /** Whether no path may pass here without meeting an instance. */
  boolean isIndispensable;

  /** Whether speed here is worth some size. */
  public boolean isHot;

  /** Whether speed here matters at all. */
  public boolean isRepeated;

  public final List<Atom.Parameter> parameters = new ArrayList<>();

  /** What the other live slots hold, in terms of the parameters. */
  public final SortedMap<String, Term> equations = new TreeMap<>();

  /** What the instance says of the values of some terms. */
  public final Map<Term, Range> ranges = new LinkedHashMap<>();

  public final List<Order> orders = new ArrayList<>();

  /** The terms, held or parameters, that fall by 1 on each iteration until they are 0. */
  public final List<Term> countdowns = new ArrayList<>();

  /** Defined variables whose cells may be out of date. */
  public final List<Integer> stale = new ArrayList<>();

  /** Terms over the parameters that every edge computes, so that the region need not. */
  public final List<Term> held = new ArrayList<>();

  /** Parameters that the 68000 does not keep, each with the held term that determines it. */
  public final Map<Atom, Term> replaced = new HashMap<>();

  /** Where PAL first computes each term, though the 68000 may do so later. */
  public final Map<Term, Integer> origins = new HashMap<>();

  /** Each comes after the one that it branches from. */
  public final List<Trace> traces = new ArrayList<>();

  /** The traces that end by coming here. */
  final List<Trace> incoming = new ArrayList<>();

  Region(Position position, Loop loop, double frequency, boolean isHeader) {
    this.position = position;
    this.loop = loop;
    this.frequency = frequency;
    this.isHeader = isHeader;
  }

  /** Adds a parameter for the location that another region's stands for. */
  Term parameterLike(Atom.Parameter other, Algebra algebra) {
    int level = Math.min(other.level, loop.depth);
    return add(
        algebra.parameter(level, other.location, parameters.size(), other.cell, other.origin));
  }

  /** Adds a parameter that only the 68000 has. */
  Term counter(Algebra algebra) {
    return add(algebra.parameter(loop.depth, Atom.Parameter.NOWHERE, parameters.size(), -1, -1));
  }

  /** Adds a parameter for the word at an address, which varies in loops of some depth. */
  Term wordAt(Term address, int level, Algebra algebra) {
    String location = "(word-at " + address.text(Atom.Parameter.NOWHERE) + ")";
    return add(algebra.parameter(level, location, parameters.size(), -1, -1));
  }

  /** Changes the terms of its code. */
  void rewrite(Substitution terms) {
    for (Trace trace : traces) {
      List<Effect> old = List.copyOf(trace.effects);
      trace.effects.clear();
      old.forEach(effect -> effect.map(terms::of).ifPresent(trace.effects::add));
      trace.end(trace.ending().map(terms::of));
    }
    Map.copyOf(origins).forEach((term, point) -> origins.putIfAbsent(terms.of(term), point));
  }

  private Term add(Atom.Parameter parameter) {
    parameters.add(parameter);
    return Term.of(parameter);
  }

  /** Claims what the region that this one copies does. */
  void inherit(Region old, Substitution terms) {
    old.equations.forEach((location, term) -> equations.put(location, terms.of(term)));
    old.ranges.forEach((term, range) -> assume(terms.of(term), range));
    old.orders.forEach(order -> assume(order.map(terms::of)));
    stale.addAll(old.stale);
    isIndispensable = old.isIndispensable;
  }

  void assume(Order order) {
    if (order.greater().isConstant()) {
      assume(order.less(), Range.of(Integer.MIN_VALUE, order.greater().constant - 1L));
    } else if (order.less().isConstant()) {
      assume(order.greater(), Range.of(order.less().constant + 1L, Integer.MAX_VALUE));
    } else if (!orders.contains(order)) {
      orders.add(order);
    }
  }

  void assume(Term term, Range range) {
    if (!term.isConstant()) {
      ranges.merge(term, range, (one, other) -> Objects.requireNonNullElse(one.meet(other), one));
    }
  }

  void relistTraces() {
    traces.subList(1, traces.size()).clear();
    for (int i = 0; i < traces.size(); i++) {
      traces.addAll(traces.get(i).ending().branches());
    }
  }

  /** Roughly how many operations it has. */
  int weight() {
    int weight = 0;
    for (Trace trace : traces) {
      weight += trace.ending().branches().size() / 2;
      for (Term operand : trace.ending().operands()) {
        weight += Cost.weightOfFactors(operand);
      }
      for (Effect effect : trace.effects) {
        weight +=
            effect instanceof Effect.Compute it
                ? Cost.weight(it.term())
                : effect instanceof Effect.Call ? 6 : 1;
      }
    }
    return weight;
  }

  /** Whether its one edge passes on what it was given, so that the checker could do without it. */
  public boolean onlyForwards() {
    return traces.get(0).ending() instanceof Ending.Goto jump
        && !isIndispensable
        && (ranges.isEmpty() || jump.arguments().stream().allMatch(Region::isShifted));
  }

  private static boolean isShifted(Term term) {
    return term.isFixed() || (term.isOffsetAtom() && !(term.atom(0) instanceof Atom.Application));
  }

  boolean holdsUpToConstant(Term term) {
    return heldNear(term).isPresent();
  }

  /** The held term that differs from one that is not constant by a constant. */
  Optional<Term> heldNear(Term term) {
    for (Term some : held) {
      if (!term.isConstant() && some.linear().equals(term.linear())) {
        return Optional.of(some);
      }
    }
    return Optional.empty();
  }

  /** What is left of a term to compute beside the held terms that stand in for its indices. */
  Term besideReplacements(Term term) {
    Term rest = term;
    for (Atom.Parameter index : parameters) {
      Term stand = replaced.get(index);
      if (stand != null && term.coefficient(index) == stand.coefficient(index)) {
        rest = rest.minus(stand.linear());
      }
    }
    return rest;
  }
}
