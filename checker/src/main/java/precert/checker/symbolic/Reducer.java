package precert.checker.symbolic;

import static precert.checker.symbolic.Operator.AND;
import static precert.checker.symbolic.Operator.ARITHMETIC_RIGHT;
import static precert.checker.symbolic.Operator.LOGICAL_RIGHT;
import static precert.checker.symbolic.Operator.OR;
import static precert.checker.symbolic.Operator.XOR;

import java.util.HashMap;
import java.util.Map;

/** Gives a normal form's reduced form, which has its value wherever some facts hold. */
final class Reducer {
  private static final int MAX_STORES_PASSED = 32;
  private static final int COUNT_BITS = 6;

  private final Facts facts;
  private final Algebra algebra;
  private final Ranges ranges;
  private final Bits bits;
  private final Map<Value, Value> reduced = new HashMap<>();

  Reducer(Facts facts, Ranges ranges, Bits bits) {
    this.facts = facts;
    this.ranges = ranges;
    algebra = facts.algebra;
    this.bits = bits;
  }

  Value reduce(Value value) {
    algebra.work.spend(1);
    if (value.isConstant()) {
      return value;
    }
    Value result = reduced.get(value);
    if (result == null) {
      boolean isAtom = value.is(value.atom.operator());
      Value sum = isAtom ? reduceAtom(value) : algebra.mapSummands(value, this::reduceSummand);
      Range range = ranges.of(sum);
      result = range.span() == 0 ? algebra.constant((int) range.low()) : bits.residue(sum, 32);
      reduced.put(value, result);
    }
    return result;
  }

  private Value reduceSummand(Value summand) {
    return algebra.times(summand.coefficient, reduce(algebra.leadingAtom(summand)));
  }

  private Value reduceAtom(Value alone) {
    Value.Atom atom = alone.atom;
    Operator operator = atom.operator();
    Value a = reduce(atom.left());
    Value b = reduce(atom.right());
    return switch (operator) {
      case AND, OR, XOR -> bits.bitwise(operator, a, b);
      case SHIFT_LEFT, ARITHMETIC_RIGHT, LOGICAL_RIGHT ->
          shift(operator, a, bits.residue(b, COUNT_BITS));
      case ROTATE -> b.isConstant() ? rotate(a, b.constant() & 31) : algebra.atom(operator, a, b);
      case QUOTIENT, REMAINDER -> divide(operator, a, b);
      case LOW8 -> withLowPart(a, Size.BYTE, atom.right());
      case LOW16 -> withLowPart(a, Size.HALF, atom.right());
      case EXTEND8 -> signExtended(a, Size.BYTE);
      case EXTEND16 -> signExtended(a, Size.HALF);
      case BYTE_AT -> load(Size.BYTE, atom);
      case HALF_AT -> load(Size.HALF, atom);
      case WORD_AT -> load(Size.WORD, atom);
      case SYMBOL -> alone;
      case VALUES -> algebra.atom(operator, a, b);
      default -> algebra.apply(operator, a, b);
    };
  }

  private Value shift(Operator operator, Value word, Value count) {
    int by = count.constant() & 63;
    if (operator == ARITHMETIC_RIGHT && isNatural(word)) {
      return shift(LOGICAL_RIGHT, word, count);
    } else if (operator == ARITHMETIC_RIGHT && count.isConstant()) {
      int most = Math.min(by, 31);
      Value shifted = bits.high(algebra.plus(word, Integer.MIN_VALUE), most);
      return algebra.plus(shifted, Integer.MIN_VALUE >> most);
    }
    return operator == LOGICAL_RIGHT && count.isConstant() && by < 32
        ? bits.high(word, by)
        : algebra.apply(operator, word, count);
  }

  private Value rotate(Value word, int count) {
    return count == 0 ? word : algebra.combine(bits.high(word, 32 - count), 1 << count, word);
  }

  private Value divide(Operator operator, Value dividend, Value divisor) {
    int power = Integer.numberOfTrailingZeros(divisor.constant());
    boolean isPower = divisor.isConstant() && power < 31 && divisor.constant() == 1 << power;
    if (!isPower || !isNatural(dividend)) {
      return algebra.apply(operator, dividend, divisor);
    }
    return operator == Operator.QUOTIENT ? bits.high(dividend, power) : bits.low(dividend, power);
  }

  private Value signExtended(Value word, Size size) {
    int sign = 1 << (size.bits - 1);
    return algebra.plus(bits.low(algebra.plus(word, sign), size.bits), -sign);
  }

  /** A logical operation on a word's own low part is one on the whole word. */
  private Value withLowPart(Value word, Size size, Value part) {
    Value left = part.atom.left();
    Value right = part.atom.right();
    if (haveOneLowPart(word, reduce(part), size)) {
      return word;
    } else if (part.isByConstant(AND) && haveOneLowPart(word, reduce(left), size)) {
      return bits.bitwise(AND, word, algebra.constant(right.constant() | ~size.mask));
    } else if (part.is(OR) || part.is(XOR)) {
      boolean isLeft = haveOneLowPart(word, reduce(left), size);
      if (isLeft || haveOneLowPart(word, reduce(right), size)) {
        Value other = bits.low(reduce(isLeft ? right : left), size.bits);
        return bits.bitwise(part.atom.operator(), word, other);
      }
    }
    Value low = bits.low(reduce(part), size.bits);
    return algebra.combine(low, 1 << size.bits, bits.high(word, size.bits));
  }

  private boolean haveOneLowPart(Value a, Value b, Size size) {
    return bits.residue(a, size.bits) == bits.residue(b, size.bits);
  }

  private Value load(Size size, Value.Atom load) {
    Value address = load.left();
    int events = load.right().constant();
    for (int passed = 0; passed < MAX_STORES_PASSED; passed++, events--) {
      Facts.Store store = facts.storeAfter(events - 1);
      if (store == null) {
        break;
      } else if (store.size() == size && facts.equate(address, store.address())) {
        return bits.low(reduce(store.value()), size.bits);
      }
      Value distance = algebra.minus(address, store.address());
      if (facts.allows(Condition.between(distance, 1 - size.bytes, store.size().bytes - 1))) {
        break;
      }
    }
    return algebra.atom(load.operator(), reduce(address), algebra.constant(events));
  }

  private boolean isNatural(Value value) {
    return ranges.of(value, true).low() >= 0;
  }
}
