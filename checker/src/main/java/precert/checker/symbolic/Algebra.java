package precert.checker.symbolic;

import static precert.checker.symbolic.Operator.AND;
import static precert.checker.symbolic.Operator.ARITHMETIC_RIGHT;
import static precert.checker.symbolic.Operator.LOGICAL_RIGHT;
import static precert.checker.symbolic.Operator.LOW16;
import static precert.checker.symbolic.Operator.LOW8;
import static precert.checker.symbolic.Operator.ROTATE;
import static precert.checker.symbolic.Value.ZERO;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import precert.checker.refusal.Budget;
import precert.checker.symbolic.Value.Atom;

/** The normaliser. Only values from one algebra may be combined or compared. */
public final class Algebra {
  private static final int MAX_DISTRIBUTED = 16;
  private static final long SCATTER = 0x9e3779b97f4a7c15L; // Odd, so multiplying loses nothing.
  private static final Atom UNIT = new Atom(Integer.MAX_VALUE, Operator.UNIT, ZERO, ZERO, null);

  /** The budget of the whole link, which all who use these values spend. */
  public final Budget work;

  private final Map<UUID, Value> sums = new HashMap<>(128);
  private final Map<UUID, Value> atoms = new HashMap<>();
  private final Map<UUID, Value> symbols = new HashMap<>(64);
  private final Budget space = new Budget(2_000_000, "terms between two instances");
  private int count;

  public Algebra(Budget work) {
    this.work = work;
  }

  public Value constant(int value) {
    return sum(value, UNIT, ZERO);
  }

  /** What a name stood for where the path started. */
  public Value symbol(Name name) {
    return symbol(name, 0);
  }

  /** What a name stood for after so many events. */
  public Value symbol(Name name, int events) {
    work.spend(1);
    UUID key = key(name.kind(), name.number(), events);
    return symbols.computeIfAbsent(
        key, it -> newAtom(Operator.SYMBOL, constant(events), ZERO, name));
  }

  /** A symbol that is like no other. Its name is only for messages. */
  public Value unknown(Name name) {
    return newAtom(Operator.SYMBOL, constant(count), ZERO, name);
  }

  /** What lies at an address after so many events, without a sign. */
  public Value load(Size size, Value address, int events) {
    Operator operator =
        switch (size) {
          case BYTE -> Operator.BYTE_AT;
          case HALF -> Operator.HALF_AT;
          case WORD -> Operator.WORD_AT;
        };
    return zeroExtended(atom(operator, address, constant(events)), size);
  }

  /** Several results, as one value. */
  public Value values(List<Value> results) {
    Value rest = ZERO;
    for (int i = results.size() - 1; i >= 0; i--) {
      rest = atom(Operator.VALUES, results.get(i), rest);
    }
    return rest;
  }

  public Value zeroExtended(Value value, Size size) {
    return size == Size.WORD ? value : apply(AND, value, size.mask);
  }

  public Value signExtended(Value value, Size size) {
    Operator extend = size == Size.BYTE ? Operator.EXTEND8 : Operator.EXTEND16;
    return size == Size.WORD ? value : apply(extend, value, ZERO);
  }

  /** A word whose low part has been replaced by another's. */
  public Value withLowPart(Value word, Size size, Value part) {
    return size == Size.WORD ? part : apply(size == Size.BYTE ? LOW8 : LOW16, word, part);
  }

  /** A word with the same low part, which forgets what that was written into. */
  public Value lowPart(Value word, Size size) {
    return size != Size.WORD && word.is(size == Size.BYTE ? LOW8 : LOW16)
        ? word.atom.right()
        : word;
  }

  public Value plus(Value a, int b) {
    return combine(a, 1, constant(b));
  }

  public Value minus(Value a, Value b) {
    return combine(a, -1, b);
  }

  public Value times(int k, Value b) {
    return combine(ZERO, k, b);
  }

  public Value apply(Operator operator, Value a, int b) {
    return apply(operator, a, constant(b));
  }

  /** The normal form of an operation, from {@code ADD} to {@code EXTEND16}. */
  public Value apply(Operator operator, Value a, Value b) {
    work.spend(1);
    boolean divides = operator == Operator.QUOTIENT || operator == Operator.REMAINDER;
    if (a.isConstant() && b.isConstant() && !(divides && b == ZERO)) {
      return constant(operator.evaluate(a.constant(), b.constant()));
    }
    Value inner = a.atom.left();
    boolean isSwapped = a.isByConstant(ROTATE) && a.atom.right().constant() == 16;
    return switch (operator) {
      case ADD -> combine(a, 1, b);
      case SUBTRACT -> minus(a, b);
      case MULTIPLY -> multiply(a, b);
      case AND, OR, XOR -> a.isConstant() ? bitwise(operator, b, a) : bitwise(operator, a, b);
      case SHIFT_LEFT, ARITHMETIC_RIGHT, LOGICAL_RIGHT ->
          b.isConstant() ? shift(operator, a, b.constant() & 63) : atom(operator, a, b);
      case ROTATE -> b.isConstant() ? rotate(a, b.constant() & 31) : atom(operator, a, b);
      case RESULT -> result(a, b);
      case LOW8 -> isByte(a) ? apply(AND, b, 0xff) : atom(operator, a, b);
      case LOW16 -> isSwapped && b == ZERO ? times(1 << 16, inner) : atom(operator, a, b);
      case EXTEND16 -> isSwapped ? apply(ARITHMETIC_RIGHT, inner, 16) : atom(operator, a, ZERO);
      default -> atom(operator, a, b);
    };
  }

  /** The normal form of {@code a + k * b}. */
  public Value combine(Value a, int k, Value b) {
    if (b == ZERO || k == 0) {
      return a;
    } else if (a == ZERO && k == 1) {
      return b;
    } else if (a.atom.rank() > b.atom.rank()) {
      return sum(a.coefficient, a.atom, combine(a.rest, k, b));
    } else if (a.atom.rank() < b.atom.rank()) {
      return sum(k * b.coefficient, b.atom, combine(a, k, b.rest));
    }
    return sum(a.coefficient + k * b.coefficient, a.atom, combine(a.rest, k, b.rest));
  }

  /** The atom of the first summand, alone. */
  public Value leadingAtom(Value value) {
    return sum(1, value.atom, ZERO);
  }

  /** The sum of what a function gives for each summand. */
  Value mapSummands(Value value, UnaryOperator<Value> function) {
    if (value == ZERO) {
      return ZERO;
    }
    Value rest = mapSummands(value.rest, function);
    return combine(rest, 1, function.apply(sum(value.coefficient, value.atom, ZERO)));
  }

  Value mapCoefficients(Value value, IntUnaryOperator function) {
    return value == ZERO
        ? ZERO
        : sum(
            function.applyAsInt(value.coefficient),
            value.atom,
            mapCoefficients(value.rest, function));
  }

  /** A word whose top byte is the given one's low byte, and whose other bytes are 0. */
  Value lowByteOnTop(Value word) {
    Value low = zeroExtended(word, Size.BYTE);
    return times(1 << 24, low.isField() && low.fieldWidth() == 8 ? low.atom.left() : low);
  }

  private Value multiply(Value a, Value b) {
    if (a.isConstant() || b.isConstant()) {
      return a.isConstant() ? times(a.constant(), b) : times(b.constant(), a);
    } else if ((long) a.summands * b.summands > MAX_DISTRIBUTED) {
      return unordered(Operator.MULTIPLY, a, b);
    }
    Value product = ZERO;
    for (Value x = a; x != ZERO; x = x.rest) {
      for (Value y = b; y != ZERO; y = y.rest) {
        Value left = leadingAtom(x);
        Value right = leadingAtom(y);
        boolean linear = left.isConstant() || right.isConstant();
        Value pair = linear ? multiply(left, right) : unordered(Operator.MULTIPLY, left, right);
        product = combine(product, x.coefficient * y.coefficient, pair);
      }
    }
    return product;
  }

  private Value bitwise(Operator operator, Value a, Value b) {
    if (!b.isConstant()) {
      return operator == AND ? unordered(AND, a, b) : joined(operator, a, b);
    } else if (b.constant() == (operator == AND ? -1 : 0)) {
      return a;
    } else if (operator == AND && b == ZERO) {
      return ZERO;
    } else if (operator == AND && a.isByConstant(AND)) {
      return apply(AND, a.atom.left(), a.atom.right().constant() & b.constant());
    }
    return atom(operator, a, b);
  }

  /** The two parts of a word, shifted past each other, make a rotation. */
  private Value joined(Operator operator, Value a, Value b) {
    for (Value right : List.of(a, b)) {
      int count = 32 - right.atom.right().constant();
      Value left = right == a ? b : a;
      if (right.isByConstant(LOGICAL_RIGHT) && left == times(1 << count, right.atom.left())) {
        return rotate(right.atom.left(), count);
      }
    }
    return unordered(operator, a, b);
  }

  private Value shift(Operator operator, Value a, int count) {
    if (operator == Operator.SHIFT_LEFT) {
      return times(operator.evaluate(1, count), a);
    } else if (count == 0) {
      return a;
    } else if (a.isByConstant(operator)) {
      return shift(operator, a.atom.left(), a.atom.right().constant() + count);
    } else if (operator == LOGICAL_RIGHT && count >= 32) {
      return ZERO;
    }
    return atom(operator, a, constant(Math.min(count, 31)));
  }

  private Value rotate(Value a, int count) {
    if (count == 0) {
      return a;
    } else if (a.isByConstant(ROTATE)) {
      return apply(ROTATE, a.atom.left(), a.atom.right().constant() + count);
    } else if (count == 16 && a.is(LOW16) && a.atom.right() == ZERO) {
      return apply(LOGICAL_RIGHT, a.atom.left(), 16);
    }
    return atom(ROTATE, a, constant(count));
  }

  private Value result(Value several, Value index) {
    if (!several.is(Operator.VALUES) || !index.isConstant()) {
      return atom(Operator.RESULT, several, index);
    }
    return index == ZERO
        ? several.atom.left()
        : apply(Operator.RESULT, several.atom.right(), index.constant() - 1);
  }

  private static boolean isByte(Value value) {
    Value bound = value.is(AND) ? value.atom.right() : value;
    return bound.isConstant() && (bound.constant() & ~0xff) == 0;
  }

  private Value unordered(Operator operator, Value a, Value b) {
    return a.id <= b.id ? atom(operator, a, b) : atom(operator, b, a);
  }

  Value atom(Operator operator, Value left, Value right) {
    work.spend(1);
    UUID key = key(operator, left.id, right.id);
    return atoms.computeIfAbsent(key, absent -> newAtom(operator, left, right, null));
  }

  private Value newAtom(Operator operator, Value left, Value right, @Nullable Name name) {
    return sum(1, new Atom(++count, operator, left, right, name), ZERO);
  }

  @SuppressWarnings("EnumOrdinal") // The number never leaves these tables.
  private static UUID key(Enum<?> first, int second, int third) {
    return key(first.ordinal(), second, third);
  }

  /** Three numbers as 128 bits. These are ordered, so keys chosen to collide slow no table down. */
  private static UUID key(int first, int second, int third) {
    return new UUID(first * SCATTER, ((long) second << 32 | third) * SCATTER);
  }

  private Value sum(int coefficient, Atom atom, Value rest) {
    work.spend(1);
    if (coefficient == 0) {
      return rest;
    }
    UUID key = key(coefficient, atom.rank(), rest.id);
    Value value = sums.get(key);
    if (value == null) {
      space.spend(1);
      value = new Value(++count, coefficient, atom, rest);
      sums.put(key, value);
    }
    return value;
  }
}
