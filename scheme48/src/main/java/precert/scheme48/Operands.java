package precert.scheme48;

import java.math.BigInteger;
import java.util.List;

/** The operands of one call of a primitive at load time, each checked as it is asked for. */
record Operands(String procedure, List<Value> values, Evaluator evaluator) {
  private static final int MOST_BITS = 1 << 16;

  Value get(int index) {
    return values.get(index);
  }

  int size() {
    return values.size();
  }

  <T extends Value> T get(int index, Class<T> kind, String wanted) {
    if (!kind.isInstance(get(index))) {
      throw wrong(index, wanted);
    }
    return kind.cast(get(index));
  }

  BigInteger integer(int index) {
    BigInteger value = get(index, Value.Int.class, "an integer").value();
    long words = value.bitLength() / Long.SIZE;
    spend(words * (8 + words / 4));
    return value;
  }

  /** An integer from 0 up to, but not including, the bound. */
  int below(int index, int bound) {
    BigInteger value = integer(index);
    if (value.signum() < 0 || value.bitLength() >= Integer.SIZE || value.intValue() >= bound) {
      throw wrong(index, "an integer from 0 to " + (bound - 1));
    }
    return value.intValue();
  }

  /** A shift or an exponent. */
  int count(int index) {
    return below(index, MOST_BITS);
  }

  BigInteger divisor(int index) {
    if (integer(index).signum() == 0) {
      throw evaluator.error("division by zero, at load time");
    }
    return integer(index);
  }

  /** Refuses a result of so many bits if it is too large. */
  void allowBits(long bits) {
    if (bits > MOST_BITS) {
      throw evaluator.error(procedure + " would make an integer of more than 65,536 bits");
    }
    spend(bits / Byte.SIZE / 4);
  }

  int character(int index) {
    return get(index, Value.Chr.class, "a character").code();
  }

  Value.Str string(int index) {
    return get(index, Value.Str.class, "a string");
  }

  List<Value> vector(int index) {
    return get(index, Value.Vector.class, "a vector").items();
  }

  Value.Pair pair(int index) {
    return get(index, Value.Pair.class, "a pair");
  }

  Value.Identifier identifier(int index) {
    return get(index, Value.Identifier.class, "a symbol");
  }

  /** The operands of the call that rebuilds a port or an address. */
  List<Integer> rebuilt(int index, String standard, String wanted) {
    if (get(index) instanceof Value.Rebuilt value && value.standard().endsWith(standard)) {
      return value.operands();
    }
    throw wrong(index, wanted);
  }

  void spend(long steps) {
    evaluator.budget.spend(steps);
  }

  LoadError wrong(int index, String wanted) {
    return evaluator.error(
        procedure + " needs " + wanted + ", not " + Describer.describe(get(index)));
  }
}
