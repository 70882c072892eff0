package precert.checker.symbolic;

import static precert.checker.symbolic.WordSet.WORDS;

import java.util.List;
import java.util.Optional;
import precert.checker.symbolic.Facts.Order;

/** Gives a condition's reduced form, which says the same wherever some facts hold. */
final class Restater {
  final Ranges ranges;
  final Reducer reducer;
  private final Bits bits;
  private final Facts facts;
  private final Algebra algebra;

  Restater(Facts facts) {
    this.facts = facts;
    algebra = facts.algebra;
    ranges = new Ranges(facts);
    bits = new Bits(algebra, ranges);
    reducer = new Reducer(facts, ranges, bits);
  }

  Condition restate(Condition condition) {
    Optional<Order> order = orderIn(condition);
    if (order.isEmpty()) {
      Value reduced = reducer.reduce(condition.value());
      return simplest(new Condition(reduced, condition.first(), condition.count()));
    }
    Order it = order.get();
    return condition.contains(0)
        ? simplest(less(it.high(), it.low(), it.signed())).not()
        : simplest(less(it.low(), it.high(), it.signed()));
  }

  /** The order of reduced values that a condition states, strictly unless it admits 0. */
  Optional<Order> orderIn(Condition condition) {
    Value value = condition.value();
    boolean signed = value.is(Operator.LESS);
    if (!(signed || value.is(Operator.BELOW)) || condition.contains(0) == condition.contains(1)) {
      return Optional.empty();
    }
    Value left = reducer.reduce(value.atom.left());
    Value right = reducer.reduce(value.atom.right());
    return Optional.of(
        condition.contains(0) ? new Order(right, left, signed) : new Order(left, right, signed));
  }

  /** An order bounds each side by the other's range, and their distance by both. */
  List<Condition> boundsOfOrder(Order order, boolean isStrict) {
    int gap = isStrict ? 1 : 0;
    long least = ranges.of(order.low(), order.signed()).low();
    long most = ranges.of(order.high(), order.signed()).high();
    return List.of(
        simplest(new Range(least, most - gap).holding(order.low())),
        simplest(new Range(least + gap, most).holding(order.high())),
        simplest(new Range(gap, most - least).holding(algebra.minus(order.high(), order.low()))));
  }

  /** The range of a sum of two atoms bounds each by the other's. */
  List<Condition> boundsOfSummands(Condition condition) {
    Value sum = condition.value().withoutConstant();
    if (sum.summands != 2) {
      return List.of();
    }
    Value first = algebra.minus(sum, sum.rest);
    return List.of(
        simplest(ranges.of(sum).plus(ranges.of(sum.rest).times(-1)).holding(first)),
        simplest(ranges.of(sum).plus(ranges.of(first).times(-1)).holding(sum.rest)));
  }

  private Condition less(Value a, Value b, boolean signed) {
    if (a.isConstant() || b.isConstant()) {
      return Condition.less(algebra, a, b, signed);
    } else if (isAtMost(b, a, signed)) {
      return Condition.ALWAYS.not();
    } else if (isAtMost(a, b, signed)) {
      return Condition.equal(algebra, a, b).not();
    }
    Range left = ranges.of(a, signed);
    Range right = ranges.of(b, signed);
    long least = left.low() - right.high();
    long most = left.high() - right.low();
    return most - least < WORDS
        ? new Range(least, Math.min(most, -1)).holding(algebra.minus(a, b))
        : Condition.less(algebra, a, b, signed);
  }

  /** The two sides of a known order may step toward each other as far as they are apart. */
  private boolean isAtMost(Value a, Value b, boolean signed) {
    if (ranges.of(algebra.minus(b, a), false).high() == 0) {
      return true;
    }
    Order known = facts.orderNear(a, b);
    if (known == null || known.signed() != signed) {
      return false;
    }
    Value up = algebra.minus(a, known.low());
    Value down = algebra.minus(known.high(), b);
    long steps = Integer.toUnsignedLong(up.constant()) + Integer.toUnsignedLong(down.constant());
    long apart = ranges.of(algebra.minus(known.high(), known.low()), false).low();
    return up.isConstant() && down.isConstant() && steps <= apart;
  }

  /** Divides out the base's common factor, or else its factors of 2 and the bits that they lose. */
  private Condition simplest(Condition condition) {
    if (condition.value().isConstant()) {
      return condition;
    }
    Condition based = condition.onBase(algebra);
    long factor = ranges.commonFactor(based.value());
    Value quotient = ranges.dividedBy(factor, based.value());
    if (ranges.of(quotient).span() * factor < WORDS) {
      return divided(based, factor, quotient);
    }
    int twos = Long.numberOfTrailingZeros(factor);
    Value field = bits.low(ranges.dividedBy(1L << twos, based.value()), 32 - twos);
    return ranges.of(field).span() << twos < WORDS ? divided(based, 1L << twos, field) : based;
  }

  /** The condition's value is a factor times a quotient, and no two words of that range meet. */
  private Condition divided(Condition condition, long factor, Value quotient) {
    Range range = ranges.of(quotient);
    int least = (int) (factor * range.low());
    boolean holdsOfLeast = condition.contains(least);
    Condition other = holdsOfLeast ? condition.not() : condition;
    long distance = Integer.toUnsignedLong(other.first() - least);
    long from = range.low() + dividedUp(distance, factor);
    long beyond = range.low() + dividedUp(distance + other.count(), factor);
    Condition simple = within(quotient, new Range(from, Math.min(beyond - 1, range.high())));
    return holdsOfLeast ? simple.not() : simple;
  }

  private static long dividedUp(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  /** An interval for some bits of a value may be one for the value itself. */
  private Condition within(Value value, Range interval) {
    Value inner = value.atom.left();
    if (value.isByConstant(Operator.LOGICAL_RIGHT)) {
      return simplest(atTop(inner, interval, 32 - value.atom.right().constant()));
    } else if (value.isField() && ranges.of(inner).span() < 1L << value.fieldWidth()) {
      long factor = 1L << (32 - value.fieldWidth());
      Value onTop = algebra.times((int) factor, inner);
      return divided(atTop(onTop, interval, value.fieldWidth()), factor, inner);
    }
    boolean isMaskedOut =
        value.isByConstant(Operator.AND)
            && interval.span() == 0
            && ((int) interval.low() & ~value.atom.right().constant()) != 0;
    return isMaskedOut ? Condition.ALWAYS.not() : interval.holding(value);
  }

  /** Says that so many top bits of a value lie in an interval. */
  private static Condition atTop(Value value, Range interval, int width) {
    long low = Math.max(interval.low(), 0);
    long count = Math.max(Math.min(interval.high() + 1, 1L << width) - low, 0);
    return new Condition(value, (int) (low << (32 - width)), count << (32 - width));
  }
}
