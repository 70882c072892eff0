package precert.checker.symbolic;

import static precert.checker.symbolic.Value.ZERO;

import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.LongStream;

/** Interval arithmetic: a range that holds each value wherever some facts do. */
final class Ranges {
  private final Facts facts;
  private final Algebra algebra;
  private final Map<Value, Range> known = new HashMap<>();

  Ranges(Facts facts) {
    this.facts = facts;
    algebra = facts.algebra;
  }

  Range of(Value value) {
    algebra.work.spend(1);
    Range constant = new Range(value.constant(), value.constant());
    Value sum = value.withoutConstant();
    if (sum == ZERO) {
      return constant;
    }
    Range range = known.get(sum);
    if (range == null) {
      range = narrowed(sum, ofSum(sum));
      known.put(sum, range);
    }
    return range.plus(constant);
  }

  /** The least and greatest words that a value may be, read with a sign or without. */
  Range of(Value value, boolean signed) {
    Range range = of(value).read(signed);
    return value.isConstant() ? range : facts.narrow(value, range).read(signed);
  }

  /** Without a sign. */
  long greatest(Value value) {
    return of(value, false).high();
  }

  /** Every bit that may be 1, by the value's range and its factors of 2. */
  int possibleBits(Value value) {
    if (value.isConstant()) {
      return value.constant();
    }
    int lowest = Integer.lowestOneBit((int) commonFactor(value));
    return (int) allOnesFor(greatest(value)) & -lowest;
  }

  /** The greatest divisor of every coefficient. */
  long commonFactor(Value value) {
    long factor = 0;
    for (Value sum = value; sum != ZERO && factor != 1; sum = sum.rest) {
      algebra.work.spend(1);
      factor = gcd(factor, Math.abs((long) sum.coefficient));
    }
    return factor;
  }

  /** The value without its common factor. Modulo 2^32, -2^31 is 2^31 times 1. */
  Value dividedBy(long factor, Value value) {
    return algebra.mapCoefficients(value, it -> it == (int) factor ? 1 : (int) (it / factor));
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  /** The facts may leave a wide range's ends alone, and yet fit between them the other way. */
  private Range narrowed(Value sum, Range range) {
    Range best = facts.narrow(sum, range);
    if (best.span() > Integer.MAX_VALUE) {
      for (Range whole : new Range[] {Range.ALL, Range.ALL.read(false)}) {
        Range other = facts.narrow(sum, whole);
        best = other.span() < best.span() ? other : best;
      }
    }
    return best;
  }

  private Range ofSum(Value sum) {
    long factor = commonFactor(sum);
    if (factor > 1) {
      return of(dividedBy(factor, sum)).times((int) factor);
    } else if (sum.coefficient == 1 && sum.rest == ZERO) {
      return ofAtom(sum.atom.operator(), sum.atom.left(), sum.atom.right());
    }
    return of(algebra.leadingAtom(sum)).times(sum.coefficient).plus(of(sum.rest));
  }

  private Range ofAtom(Operator operator, Value left, Value right) {
    return switch (operator) {
      case BYTE_AT -> Range.of(0, Size.BYTE.mask);
      case HALF_AT -> Range.of(0, Size.HALF.mask);
      case LESS, BELOW -> Range.of(0, 1);
      case AND -> Range.of(0, Math.min(greatest(left), greatest(right)));
      case OR, XOR -> {
        long least = operator == Operator.OR ? of(right, false).low() : 0;
        yield Range.of(least, allOnesFor(Math.max(greatest(left), greatest(right))));
      }
      case SHIFT_LEFT ->
          greatest(right) < 31 ? Range.of(0, greatest(left) << greatest(right)) : Range.ALL;
      case LOGICAL_RIGHT -> shiftedRight(of(left, false), right);
      case MULTIPLY -> product(of(left, true), of(right, true));
      case QUOTIENT -> quotient(of(left, true), of(right, true));
      case REMAINDER -> remainder(of(left, true), of(right, true));
      default -> Range.ALL;
    };
  }

  private static long allOnesFor(long greatest) {
    return Long.highestOneBit(2 * greatest + 1) - 1;
  }

  private static Range shiftedRight(Range word, Value count) {
    int bits = count.constant() & 63;
    return count.isConstant()
        ? Range.of(word.low() >> bits, word.high() >> bits)
        : Range.of(0, word.high());
  }

  private static Range product(Range a, Range b) {
    return hull(a.low() * b.low(), a.low() * b.high(), a.high() * b.low(), a.high() * b.high());
  }

  private static Range quotient(Range a, Range b) {
    if (b.low() > 0 || b.high() < 0) {
      return hull(a.low() / b.low(), a.low() / b.high(), a.high() / b.low(), a.high() / b.high());
    }
    return b.low() == 0 ? hull(0, a.low(), a.high()) : hull(-a.magnitude(), a.magnitude());
  }

  /** It has the dividend's sign, and is smaller than the divisor. */
  private static Range remainder(Range a, Range b) {
    long most = Math.max(0, b.magnitude() - 1);
    return Range.of(Math.max(-most, Math.min(0, a.low())), Math.min(most, Math.max(0, a.high())));
  }

  private static Range hull(long... integers) {
    LongSummaryStatistics all = LongStream.of(integers).summaryStatistics();
    return Range.of(all.getMin(), all.getMax());
  }
}
