package precert.scheme48;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value at load time. Source text is read as values too, since macros compute with it, and so a
 * value that was read knows its place.
 */
sealed interface Value {
  default Place place() {
    return Place.NONE;
  }

  default boolean isTrue() {
    return !(this instanceof Bool truth) || truth.value();
  }

  /** Scheme's {@code eqv?}. */
  default boolean isSame(Value other) {
    if (this instanceof Int one && other instanceof Int two) {
      return one.value().equals(two.value());
    } else if (this instanceof Chr one && other instanceof Chr two) {
      return one.code() == two.code();
    } else if (this instanceof Bool one && other instanceof Bool two) {
      return one.value() == two.value();
    }
    return (this instanceof Symbol || this instanceof Rebuilt) ? equals(other) : this == other;
  }

  static Value of(long number) {
    return of(BigInteger.valueOf(number));
  }

  static Value of(BigInteger number) {
    return new Int(number, Place.NONE);
  }

  static Value of(boolean truth) {
    return new Bool(truth, Place.NONE);
  }

  record Int(BigInteger value, Place place) implements Value {}

  record Chr(int code, Place place) implements Value {}

  record Bool(boolean value, Place place) implements Value {}

  /** A string is bytes, as at run time: each {@code char} here holds one. */
  record Str(StringBuilder bytes, boolean isLiteral, Place place) implements Value {
    static Str literal(String text, Place place) {
      return new Str(new StringBuilder(new String(text.getBytes(UTF_8), ISO_8859_1)), true, place);
    }

    /** The text that these bytes encode, with U+FFFD where they are not UTF-8. */
    String text() {
      return new String(bytes.toString().getBytes(ISO_8859_1), UTF_8);
    }
  }

  /** What can be bound. Two identifiers are equal when a binding of one would bind the other. */
  sealed interface Identifier extends Value {
    String name();
  }

  record Symbol(String name, Place place) implements Identifier {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Symbol symbol && name.equals(symbol.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  /**
   * An identifier that one use of a macro brought in. Unless that use also binds it, it means what
   * its original means where the macro was defined.
   */
  record Alias(String name, Identifier original, Scope scope, String macro, Place place)
      implements Identifier {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }
  }

  final class Pair implements Value {
    Value car;
    Value cdr;
    private final Place place;

    Pair(Value car, Value cdr, Place place) {
      this.car = car;
      this.cdr = cdr;
      this.place = place;
    }

    /** The list of these items, ending in {@code tail}. */
    static Value list(List<Value> items, Value tail, Place place) {
      Value list = tail;
      for (int i = items.size() - 1; i >= 0; i--) {
        list = new Pair(items.get(i), list, place);
      }
      return list;
    }

    @Override
    public Place place() {
      return place;
    }
  }

  record Vector(List<Value> items, Place place) implements Value {}

  enum Special implements Value {
    EMPTY_LIST,
    UNSPECIFIC,
    /** What a variable holds until its definition has run. */
    UNDEFINED,
    /** For the built-in structures: true at load time, and false in what survives. */
    LOADING
  }

  record Closure(Node.Lambda lambda, @Nullable Cell environment) implements Value {}

  /**
   * A procedure that is not written in Scheme.
   *
   * @param standard the standard procedure that does the same at run time, if any does
   * @param operation what it does at load time, if it can be called then
   */
  record Primitive(
      String name,
      int fewest,
      int most,
      @Nullable String standard,
      @Nullable Function<Operands, Value> operation)
      implements Value {}

  /** A record type's maker, getter or setter, by its index among them. */
  record RecordProcedure(RecordType type, int index) implements Value {}

  /** Several results. */
  record Results(List<Value> items) implements Value {}

  /** A call that a primitive leaves to the evaluator, so that it takes no stack. */
  record TailCall(Value procedure, List<Value> operands) implements Value {}

  /** A port, address or null pointer: what this call of a standard procedure gives at run time. */
  record Rebuilt(String standard, List<Integer> operands) implements Value {}

  /** What can be named and stored, but must not reach run time. */
  record Unsupported(String what, Lack lack, Place place) implements Value {
    LoadError refusal(Place use) {
      return new LoadError(use, what + " cannot be compiled: " + lack.reason);
    }
  }

  enum Lack {
    FLOATS("precert has no floating point"),
    EXTERNALS("precert links no C code"),
    ENCODING("it holds bytes that are neither UTF-8 nor UTF-16");

    private final String reason;

    Lack(String reason) {
      this.reason = reason;
    }
  }
}
