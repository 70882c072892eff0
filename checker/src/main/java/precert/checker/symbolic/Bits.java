package precert.checker.symbolic;

import static precert.checker.symbolic.Operator.AND;
import static precert.checker.symbolic.Operator.LOGICAL_RIGHT;
import static precert.checker.symbolic.Operator.XOR;
import static precert.checker.symbolic.Value.ZERO;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Takes reduced values apart by their bits. A field has one form, its low bits taken first and then
 * shifted, so that masks, shifts and narrow instructions meet in it.
 */
final class Bits {
  /** No instruction leaves more bits than these among others that do not matter. */
  private static final int NARROW = Size.HALF.bits;

  /** A value as {@code 2^width * above + below}, where what is below has that many bits. */
  private record Split(int width, Value above, Value below) {}

  /** A word that is to be shifted right. */
  private record Shift(Value word, int count) {}

  private final Algebra algebra;
  private final Ranges ranges;

  /** By the value's id and the number of bits. */
  private final Map<Long, Value> residues = new HashMap<>();

  Bits(Algebra algebra, Ranges ranges) {
    this.algebra = algebra;
    this.ranges = ranges;
  }

  /** So many low bits of a value, as an unsigned number. */
  Value low(Value value, int width) {
    if (width == 32) {
      return value;
    }
    return fit(value, width).orElseGet(() -> lowOfResidue(residue(value, width), width));
  }

  private Value lowOfResidue(Value residue, int width) {
    return fit(residue, width)
        .or(
            () ->
                shiftOf(residue, 32 - width)
                    .map(it -> high(low(it.word, it.count + width), it.count)))
        .or(() -> split(residue, width).map(it -> join(low(it.above, width - it.width), it)))
        .orElseGet(() -> algebra.apply(AND, residue, (1 << width) - 1));
  }

  /**
   * A constant that is added after a right shift may be added before it, but for what overflows.
   */
  private Optional<Shift> shiftOf(Value value, int mostCount) {
    Value sum = value.withoutConstant();
    int count = sum.atom.right().constant();
    return sum.isByConstant(LOGICAL_RIGHT) && count <= mostCount
        ? Optional.of(new Shift(algebra.plus(sum.atom.left(), value.constant() << count), count))
        : Optional.empty();
  }

  private Value join(Value above, Split split) {
    return algebra.combine(split.below, 1 << split.width, above);
  }

  /** A value shifted right logically, by less than 32. */
  Value high(Value value, int count) {
    if (count == 0) {
      return value;
    }
    long least = ranges.of(value, false).low() >> count;
    Value excess = algebra.plus(value, (int) -(least << count));
    return algebra.plus(highOfExcess(excess, count), (int) least);
  }

  private Value highOfExcess(Value value, int count) {
    Range range = ranges.of(value, false);
    Optional<Shift> shift = shiftOf(value, 31 - count);
    if (range.high() < 1L << count) {
      return ZERO;
    } else if (shift.isPresent() && range.high() < 1L << (32 - shift.get().count)) {
      return high(shift.get().word, count + shift.get().count);
    } else if (value.isByConstant(AND) && !value.isField()) {
      return masked(high(value.atom.left(), count), value.atom.right().constant() >>> count);
    } else if (count > 1 && range.low() >= 1L << (count - 1) && range.high() < 3L << (count - 1)) {
      return high(algebra.plus(value, -(1 << (count - 1))), count - 1); // It is 0 or 1 either way.
    }
    Value whole = value.isField() && value.fieldWidth() == count + 1 ? value.atom.left() : value;
    if ((whole != value || count == 31) && (whole.constant() >> count & 1) == 1) {
      Value flipped = low(algebra.plus(whole, -(1 << count)), count + 1); // It is the top bit.
      return algebra.minus(algebra.constant(1), high(flipped, count));
    }
    return split(value, 32)
        .map(it -> highOfSplit(it, count))
        .orElseGet(() -> algebra.apply(LOGICAL_RIGHT, value, count));
  }

  private Value highOfSplit(Split split, int count) {
    Value above = low(split.above, 32 - split.width);
    return count >= split.width
        ? high(above, count - split.width)
        : algebra.combine(high(split.below, count), 1 << (split.width - count), above);
  }

  /** The result of {@code and}, {@code or} or {@code xor}. */
  Value bitwise(Operator operator, Value a, Value b) {
    if (a.isConstant() && !b.isConstant()) {
      return bitwise(operator, b, a);
    } else if (operator == AND) {
      return b.isConstant() ? masked(a, b.constant()) : common(a, b);
    }
    int ofLeft = ranges.possibleBits(a);
    if ((ofLeft & ranges.possibleBits(b)) == 0) {
      return algebra.combine(a, 1, b);
    }
    boolean complements = operator == XOR && b.isConstant() && (ofLeft & ~b.constant()) == 0;
    return complements ? algebra.minus(b, a) : algebra.apply(operator, a, b);
  }

  /** The narrower operand of {@code and} makes the other's high bits irrelevant. */
  private Value common(Value a, Value b) {
    if (a == b) {
      return a;
    }
    int width = 64 - Long.numberOfLeadingZeros(Math.min(ranges.greatest(a), ranges.greatest(b)));
    return width > NARROW || width == 0
        ? algebra.apply(AND, a, b)
        : algebra.apply(AND, low(a, width), low(b, width));
  }

  private Value masked(Value value, int mask) {
    int possible = ranges.possibleBits(value);
    int kept = mask & possible;
    if (kept == possible || kept == 0) {
      return kept == 0 ? ZERO : value;
    }
    int from = Integer.numberOfTrailingZeros(kept);
    int to = 32 - Integer.numberOfLeadingZeros(kept);
    if (Integer.bitCount(kept) == to - from) {
      return algebra.times(1 << from, high(low(value, to), from));
    }
    Value residue = residue(value, to);
    Value seen =
        split(residue, from + 1).map(it -> algebra.minus(residue, it.below)).orElse(residue);
    return (kept & ~ranges.possibleBits(seen)) == 0
        ? algebra.apply(AND, seen, kept)
        : masked(seen, kept);
  }

  /** A simplest value with the same low bits. Values that have them alike should come to one. */
  Value residue(Value value, int width) {
    algebra.work.spend(1);
    long key = 64L * value.id + width;
    Value residue = residues.get(key);
    if (residue == null) {
      Value sum = algebra.mapSummands(value, summand -> residueOfSummand(summand, width));
      residue = algebra.mapCoefficients(sum, it -> nearestZero(it, width));
      residues.put(key, residue);
    }
    return residue;
  }

  /** The number with these low bits that is nearest to 0, and of two the positive one. */
  private static int nearestZero(int number, int width) {
    return -(-number << (32 - width) >> (32 - width));
  }

  /** Each factor of 2 in a coefficient makes one more of its atom's bits irrelevant. */
  private Value residueOfSummand(Value summand, int width) {
    int relevant = width - Integer.numberOfTrailingZeros(summand.coefficient);
    if (relevant <= 0) {
      return ZERO;
    } else if (relevant == 32 || summand.isConstant()) {
      return summand;
    }
    return algebra.times(
        summand.coefficient, residueOfAtom(algebra.leadingAtom(summand), relevant));
  }

  private Value residueOfAtom(Value atom, int width) {
    Operator operator = atom.atom.operator();
    Value left = atom.atom.left();
    Value right = atom.atom.right();
    if (atom.isField()) {
      return atom.fieldWidth() >= width ? residue(left, width) : atom;
    } else if (ranges.greatest(atom) < (1L << width) - 1) {
      return atom;
    } else if (atom.isByConstant(LOGICAL_RIGHT) && right.constant() + width <= 32) {
      return residueOfShift(left, right.constant(), width);
    } else if (width > NARROW) {
      return atom;
    }
    return switch (operator) {
      case MULTIPLY -> algebra.apply(operator, residue(left, width), residue(right, width));
      case SHIFT_LEFT -> algebra.apply(operator, residue(left, width), right);
      case AND, OR, XOR -> {
        Value result = bitwise(operator, low(left, width), low(right, width));
        yield result.is(operator) && !result.isField() ? result : residue(result, width);
      }
      default -> atom;
    };
  }

  /** The part of the constant that survives the shift is added after it. */
  private Value residueOfShift(Value value, int count, int width) {
    Value residue = residue(value, count + width);
    int outside = residue.constant() >> count;
    Value inside = algebra.plus(residue, -(outside << count));
    return algebra.plus(high(low(inside, count + width), count), outside);
  }

  /** The low bits, if the value's range leaves all its other bits one choice. */
  private Optional<Value> fit(Value value, int width) {
    Range range = ranges.of(value);
    long above = range.low() >> width;
    return above == range.high() >> width
        ? Optional.of(algebra.plus(value, (int) -(above << width)))
        : Optional.empty();
  }

  /** The widest split, below a limit, that has some atom above. */
  private Optional<Split> split(Value value, int limit) {
    int units = 0;
    for (Value sum = value.withoutConstant(); sum != ZERO; sum = sum.rest) {
      algebra.work.spend(1);
      units |= Integer.lowestOneBit(sum.coefficient);
    }
    for (int width = limit - 1; width > 0; width--) {
      Optional<Split> split = (units >> width & 1) == 1 ? splitAt(value, width) : Optional.empty();
      if (split.isPresent()) {
        return split;
      }
    }
    return Optional.empty();
  }

  private Optional<Split> splitAt(Value value, int width) {
    Value rest = algebra.mapCoefficients(value, it -> it << (32 - width) == 0 ? 0 : it);
    return fit(rest, width)
        .map(
            below -> {
              Value multiple = algebra.minus(value, below);
              return new Split(width, algebra.mapCoefficients(multiple, it -> it >> width), below);
            });
  }
}
