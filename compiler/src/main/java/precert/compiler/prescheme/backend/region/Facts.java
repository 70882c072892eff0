package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Relation;

/**
 * What is known on the present path through a region. It knows no more than the checker will, so
 * whatever it concludes may go into the code or into an instance.
 */
public final class Facts {
  private record Change(Term base, @Nullable Range before, Map<Term, Range> in) {}

  private final Map<Term, Range> bases = new HashMap<>();

  /** An interval cannot say that 0 is missing from its middle. */
  private final Map<Term, Range> notZero = new HashMap<>();

  private final List<Change> log = new ArrayList<>();
  private final Map<Atom, Range> atoms = new HashMap<>();

  /** At the start of a region. */
  public Facts(Region region) {
    region.ranges.forEach(this::restrict);
    region.orders.forEach(this::assume);
  }

  private void assume(Order order) {
    assume(Relation.LESS, order.less(), order.greater(), true);
    if (range(order.less()).isNatural() && range(order.greater()).isNatural()) {
      restrict(order.greater().minus(order.less()), Range.of(1, Integer.MAX_VALUE));
    }
  }

  /** At the start of a trace. */
  static Facts at(Trace trace) {
    Trace parent = trace.parent;
    if (parent == null) {
      return new Facts(trace.region);
    }
    Facts facts = at(parent);
    facts.enter(trace);
    return facts;
  }

  public int mark() {
    return log.size();
  }

  public void backtrack(int mark) {
    while (log.size() > mark) {
      Change change = log.remove(log.size() - 1);
      change.in().compute(change.base(), (base, present) -> change.before());
      forgetAtoms();
    }
  }

  private void forgetAtoms() {
    if (!atoms.isEmpty()) {
      atoms.clear();
    }
  }

  /** Learns what the branch to a trace shows. */
  public void enter(Trace trace) {
    if (trace.parent != null && trace.parent.ending() instanceof Ending.Test test) {
      assume(test.relation(), test.left(), test.right(), test.yes() == trace);
    }
  }

  private void assume(Relation relation, Term left, Term right, boolean holds) {
    if (relation == Relation.EQUAL) {
      Term difference = left.minus(right);
      restrict(difference, holds ? Range.of(0, 0) : Range.allBut(0));
      if (!holds) {
        log.add(new Change(difference, notZero.put(difference, Range.ALL), notZero));
      }
      return;
    } else if (relation == Relation.BELOW && !left.isConstant() && !right.isConstant()) {
      return;
    }
    long least = relation == Relation.LESS ? Integer.MIN_VALUE : 0;
    long most = least + 0xFFFF_FFFFL;
    Term lower = holds ? left : right;
    Term upper = holds ? right : left;
    int gap = holds ? 1 : 0;
    long from = ends(lower, relation)[0] + gap;
    long to = ends(upper, relation)[1] - gap;
    restrict(lower, Range.of(least, to));
    restrict(upper, Range.of(from, most));
  }

  /** The least and greatest value, read with a sign or, for {@code BELOW}, without. */
  private long[] ends(Term term, Relation relation) {
    int bias = relation == Relation.BELOW ? Integer.MIN_VALUE : 0;
    Range range = range(term).plus(bias).signed();
    return new long[] {range.low() - bias, range.high() - bias};
  }

  private void restrict(Term term, Range range) {
    if (term.isConstant() || range.equals(Range.ALL) || losesFacts(term)) {
      return;
    }
    Range both = Objects.requireNonNullElse(range(term).meet(range), range).plus(-term.constant);
    boolean opposite = term.coefficient(0) < 0;
    Term base = opposite ? term.linear().times(-1) : term.linear();
    log.add(new Change(base, bases.put(base, opposite ? both.times(-1) : both), bases));
    forgetAtoms();
  }

  /** Whether it is a mask of which the checker may not keep a range that a test has shown. */
  private boolean losesFacts(Term term) {
    if (term.length() != 1
        || !(term.atom(0) instanceof Atom.Application and)
        || and.operator != Operator.AND
        || !and.right.isConstant()) {
      return false;
    } else if (and.right.is(Size.WORD.mask())) {
      return true; // A 16-bit instruction sees the operand without its mask.
    }
    // Where the operand may wrap just once, the fact is moved to it and does not come back.
    Term operand = and.left;
    Range range = range(operand);
    return (range.span() <= and.right.constant && !range.isWithin(0, and.right.constant))
        || (operand.length() == 1
            && operand.atom(0) instanceof Atom.Application inner
            && (operand.asAtom() == null || (inner.operator.divides() && !range.isNatural())));
  }

  /** Whether a test has shown that it is not 0. */
  boolean excludesZero(Term term) {
    return notZero.containsKey(term) || notZero.containsKey(term.times(-1));
  }

  Optional<Boolean> outcome(Relation relation, Term left, Term right) {
    if (relation == Relation.EQUAL) {
      Range difference = range(left.minus(right));
      return difference.contains(Range.of(0, 0))
          ? Optional.of(true).filter(equal -> difference.isWithin(0, 0))
          : Optional.of(false);
    }
    long[] one = ends(left, relation);
    long[] other = ends(right, relation);
    return one[1] < other[0] || one[0] >= other[1]
        ? Optional.of(one[1] < other[0])
        : Optional.empty();
  }

  /** The checker multiplies sums out, and so loses what it knows of them as wholes. */
  private Range fromAtoms(Term term) {
    Range range = Range.of(term.constant, term.constant);
    for (int i = 0; i < term.length(); i++) {
      Range summand = range(term.atom(i)).times(term.coefficient(i));
      // The checker may keep another of the intervals that hold so wide a set.
      boolean wide = summand.high() - summand.low() > Integer.MAX_VALUE && term.length() > 1;
      range = wide ? Range.ALL : range.plus(summand);
    }
    return range;
  }

  public Range range(Term term) {
    Range range = fromAtoms(term);
    if (term.isConstant()) {
      return range;
    }
    boolean opposite = term.coefficient(0) < 0;
    Range known = bases.isEmpty() ? null : bases.get(term.linear().times(opposite ? -1 : 1));
    return known == null
        ? range
        : narrowed(range, known.times(opposite ? -1 : 1).plus(term.constant));
  }

  /** The checker takes a shift up and down as one, and so has no facts about the first half. */
  private static boolean extendsASign(Atom.Application it) {
    return it.operator == Operator.SHIFT_RIGHT && it.left.commonFactor() % 256 == 0;
  }

  private static Range narrowed(Range range, Range known) {
    return Objects.requireNonNullElse(known.meet(range), known);
  }

  private Range range(Atom atom) {
    Range range = atoms.get(atom);
    if (range == null) {
      range = Range.ALL;
      if (atom instanceof Atom.Result result && result.size != Size.LONG) {
        range = Range.of(0, result.size.mask());
      } else if (atom instanceof Atom.Application it) {
        range =
            it.operator == Operator.SUM || it.operator == Operator.PRODUCT || extendsASign(it)
                ? Intervals.of(it, fromAtoms(it.left), fromAtoms(it.right))
                : Intervals.of(it, range(it.left), range(it.right));
      }
      // The checker may take an application apart, and then has no facts about the whole.
      Range known = atom instanceof Atom.Application ? null : bases.get(Term.of(atom));
      range = known == null ? range : narrowed(range, known);
      atoms.put(atom, range);
    }
    return range;
  }
}
