package precert.compiler.macscheme;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paper's expressed values. The classes among them have an identity, which eq? compares. */
sealed interface Value
    permits Value.Small,
        Value.Large,
        Value.Symbol,
        Value.Unique,
        Value.Text,
        Value.Pair,
        Value.Closure,
        Primitive {
  /** An integer of 32 bits, so that a product of two fits a long. */
  record Small(int value) implements Value {}

  /** Any other integer. */
  record Large(BigInteger value) implements Value {}

  record Symbol(String name) implements Value {}

  enum Unique implements Value {
    TRUE("#t"),
    FALSE("#f"),
    EMPTY("()"),
    UNSPECIFIED("#!unspecified");

    final String spelling;

    Unique(String spelling) {
      this.spelling = spelling;
    }
  }

  final class Text implements Value {
    final String characters;

    Text(String characters) {
      this.characters = characters;
    }
  }

  final class Pair implements Value {
    final Value car;
    final Value cdr;

    Pair(Value car, Value cdr) {
      this.car = car;
      this.cdr = cdr;
    }
  }

  /** A procedure that a lambda made. The semantics and the machine each have their own. */
  abstract non-sealed class Closure implements Value {}

  /** A list of values that shares its tail: the machine's stack, or the operands so far. */
  record Stack(Value top, @Nullable Stack rest) {
    /** The values from the top down. */
    static Value[] toArray(@Nullable Stack stack) {
      int size = 0;
      for (Stack cell = stack; cell != null; cell = cell.rest) {
        size++;
      }
      Value[] values = new Value[size];
      int index = 0;
      for (Stack cell = stack; cell != null; cell = cell.rest) {
        values[index++] = cell.top;
      }
      return values;
    }
  }

  static Value of(boolean truth) {
    return truth ? Unique.TRUE : Unique.FALSE;
  }

  static Value of(long integer) {
    return integer == (int) integer
        ? new Small((int) integer)
        : new Large(BigInteger.valueOf(integer));
  }

  static Value of(BigInteger integer) {
    return integer.bitLength() < Integer.SIZE ? new Small(integer.intValue()) : new Large(integer);
  }

  static Value list(List<Value> items, Value tail) {
    Value list = tail;
    for (int i = items.size() - 1; i >= 0; i--) {
      list = new Pair(items.get(i), list);
    }
    return list;
  }
}
