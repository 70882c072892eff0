package precert.compiler.prescheme.backend.select;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Relation;
import precert.compiler.prescheme.backend.region.Atom;
import precert.compiler.prescheme.backend.region.Operator;
import precert.compiler.prescheme.backend.region.Range;
import precert.compiler.prescheme.backend.region.Term;
import precert.compiler.prescheme.backend.select.Available.Known;

/**
 * Chooses the instruction for a test. The checker learns only what the 68000 compares, so an order
 * is tested on the very terms that PAL has. An equality may be rearranged.
 */
final class Comparisons {
  private final Evaluator evaluator;
  private final List<Term> wanted;
  private final Segment yes;
  private final Segment no;

  /** The wanted terms will probably be needed after the test. */
  Comparisons(Evaluator evaluator, List<Term> wanted, Segment yes, Segment no) {
    this.evaluator = evaluator;
    this.wanted = wanted;
    this.yes = yes;
    this.no = no;
  }

  Operation of(Relation relation, Term left, Term right) {
    Condition condition =
        switch (relation) {
          case EQUAL -> Condition.EQUAL;
          case LESS -> Condition.LESS;
          case BELOW -> Condition.LOWER;
        };
    Operation counted = relation == Relation.EQUAL ? countDown(left.minus(right)) : null;
    if (counted != null) {
      return counted;
    } else if (left.isConstant()) {
      return withConstant(condition.mirrored(), right, left.constant);
    } else if (right.isConstant()) {
      return withConstant(condition, left, right.constant);
    }
    for (Size size : List.of(Size.BYTE, Size.WORD)) {
      if ((left.narrowSize() == size || right.narrowSize() == size)
          && evaluator.range(left).fits(size)
          && evaluator.range(right).fits(size)) {
        return compare(
            condition.unsigned(), size, evaluator.operand(left), evaluator.operand(right));
      }
    }
    Operation rearranged = relation == Relation.EQUAL ? rearranged(left.minus(right)) : null;
    return rearranged != null
        ? rearranged
        : compare(condition, Size.LONG, advanced(left), advanced(right));
  }

  private @Nullable Operation countDown(Term difference) {
    for (Term counter : evaluator.countdowns()) {
      if (counter.equals(difference) || counter.equals(difference.times(-1))) {
        Value before = evaluator.value(counter);
        Value next = evaluator.fresh();
        evaluator.available.supersede(counter.plus(-1), next);
        return new Operation.CountDown(
            before, next, evaluator.range(counter).fits(Size.WORD), yes, no);
      }
    }
    return null;
  }

  private Operation withConstant(Condition condition, Term term, int constant) {
    if (condition == Condition.EQUAL) {
      return equalToConstant(term, constant);
    } else if (term.narrowSize() != Size.LONG
        && constant > 0
        && constant <= term.narrowSize().mask()) {
      return compare(
          condition.unsigned(), term.narrowSize(), evaluator.operand(term), constant(constant));
    } else if (condition == Condition.LESS && constant == 1) {
      return compare(Condition.LESS_OR_EQUAL, Size.LONG, advanced(term), new Operand.Constant(0));
    } else if (condition == Condition.GREATER && constant == -1) {
      return compare(
          Condition.GREATER_OR_EQUAL, Size.LONG, advanced(term), new Operand.Constant(0));
    }
    Known near = evaluator.available.nearest(term);
    if (near != null
        && near.constant() != term.constant
        && constant != 0
        && !wanted.contains(term)
        && condition != condition.unsigned()) {
      // Where neither wraps, the value in hand can be compared in place of the term.
      long shift = (long) near.constant() - term.constant;
      Range range = evaluator.range(term);
      if (Math.abs(shift) < Short.MAX_VALUE
          && Math.abs((long) constant) < Integer.MAX_VALUE / 2
          && range.isWithin(
              Integer.MIN_VALUE + Math.max(0, -shift), Integer.MAX_VALUE - Math.max(0, shift))) {
        return compare(condition, Size.LONG, near.value(), constant((int) (constant + shift)));
      }
    }
    return compare(condition, Size.LONG, advanced(term), constant(constant));
  }

  private Operation equalToConstant(Term term, int constant) {
    if (term.asAtom() instanceof Atom.Application and
        && and.operator == Operator.AND
        && and.right.isConstant()) {
      int mask = and.right.constant;
      if (Integer.bitCount(mask) == 1 && (constant == 0 || (constant == 1 && mask == 1))) {
        return new Operation.TestBit(
            evaluator.operand(and.left),
            Integer.numberOfTrailingZeros(mask),
            constant == 0 ? yes : no,
            constant == 0 ? no : yes);
      } else if (constant == 0
          && mask > 0
          && mask <= Short.MAX_VALUE
          && !and.left.isByte()
          && !evaluator.isPlain) {
        // The mask is applied to 16 bits, and so sets the condition codes for as many.
        return compare(Condition.EQUAL, Size.WORD, evaluator.operand(term), constant(0));
      }
    }
    int rest = constant - term.constant;
    Size size = term.linear().narrowSize();
    if (size != Size.LONG && rest >= 0 && rest <= size.mask()) {
      return compare(Condition.EQUAL, size, evaluator.operand(term.linear()), constant(rest));
    }
    Known near = evaluator.available.nearest(term);
    boolean isZeroTest = near != null && rest + near.constant() == 0;
    Operation rearranged = isZeroTest ? null : rearranged(term.plus(-constant));
    if (rearranged != null) {
      return rearranged;
    }
    Known known = evaluator.linear(term.linear());
    return compare(Condition.EQUAL, Size.LONG, known.value(), constant(rest + known.constant()));
  }

  /** Tests a difference for zero through a multiple of 1 or -1 that the next edge needs anyway. */
  private @Nullable Operation rearranged(Term difference) {
    for (Term term : wanted) {
      for (int sign = 1; sign >= -1 && !term.isConstant(); sign -= 2) {
        Term other = term.plus(difference.times(sign));
        if (other.isConstant() && evaluator.available.has(term.linear())) {
          return compare(Condition.EQUAL, Size.LONG, advanced(term), constant(other.constant));
        }
      }
    }
    for (Term counter : evaluator.counters()) {
      if (counter.minus(difference).isConstant()) {
        return compare(Condition.EQUAL, Size.LONG, advanced(difference), constant(0));
      }
    }
    return null;
  }

  private Operand constant(int word) {
    return word == 0 ? new Operand.Constant(0) : evaluator.operand(Term.of(word));
  }

  /** If the term is a loop variable's next value, the old one need not be kept beside it. */
  private Operand advanced(Term term) {
    Known before = evaluator.available.nearest(term);
    Operand operand = evaluator.operand(term);
    if (before != null
        && operand instanceof Value value
        && wanted.contains(term)
        && !wanted.contains(term.linear().plus(before.constant()))) {
      evaluator.available.supersede(term, value);
    }
    return operand;
  }

  private Operation compare(Condition condition, Size size, Operand left, Operand right) {
    return new Operation.Compare(condition, size, left, right, yes, no);
  }
}
