package precert.scheme48;

import static precert.scheme48.Syntax.ANY;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Value.Pair;
import precert.scheme48.Value.Primitive;
import precert.scheme48.Value.Rebuilt;
import precert.scheme48.Value.Results;
import precert.scheme48.Value.Special;
import precert.scheme48.Value.Str;
import precert.scheme48.Value.TailCall;

/** The values from which the built-in structures are written. */
final class Primitives {
  private static final BigInteger WORD = BigInteger.valueOf(0xFFFF_FFFFL);

  /** Standard procedures that have no meaning at load time. */
  private static final String RUN_TIME_ONLY =
      """
      allocate-memory addr->vector addr->string vector-byte-ref vector-byte-set! vector-half-ref
      vector-half-set! device-byte-ref device-half-ref device-word-ref device-byte-set!
      device-half-set! device-word-set! read-char peek-char open-input-file open-output-file
      close-input-port close-output-port null-port? exit argument-count arguments""";

  private final Map<String, Value> table = new TreeMap<>();

  private Primitives() {}

  static Map<String, Value> all() {
    Primitives primitives = new Primitives();
    primitives.arithmetic();
    primitives.comparisons();
    primitives.storage();
    primitives.control();
    primitives.ports();
    primitives.lists();
    for (String name : RUN_TIME_ONLY.split("\\s", -1)) {
      primitives.add(name, name, 0, ANY, null);
    }
    for (String name :
        List.of(
            "fl+",
            "fl-",
            "fl*",
            "fl/",
            "fl=",
            "fl<",
            "fl>",
            "fl<=",
            "fl>=",
            "flonum-ref",
            "flonum-set!")) {
      primitives.table.put(name, new Value.Unsupported(name, Value.Lack.FLOATS, Place.NONE));
    }
    primitives.table.put("loading?", Special.LOADING);
    return primitives.table;
  }

  private void add(
      String name,
      @Nullable String standard,
      int fewest,
      int most,
      @Nullable Function<Operands, Value> operation) {
    table.put(name, new Primitive(name, fewest, most, standard, operation));
  }

  /** A primitive that is also a standard procedure, of the same name. */
  private void both(String name, int fewest, int most, Function<Operands, Value> operation) {
    add(name, name, fewest, most, operation);
  }

  private void loadTime(String name, int operands, Function<Operands, Value> operation) {
    add(name, null, operands, operands, operation);
  }

  private void arithmetic() {
    numeric("+", 0, ANY, it -> fold(it, 0, BigInteger::add));
    numeric("*", 0, ANY, it -> fold(it, 1, BigInteger::multiply));
    numeric("-", 1, ANY, Primitives::subtract);
    add("un+", "+", 0, ANY, it -> Value.of(fold(it, 0, BigInteger::add).and(WORD)));
    add("un*", "*", 0, ANY, it -> Value.of(fold(it, 1, BigInteger::multiply).and(WORD)));
    add("un-", "-", 1, ANY, it -> Value.of(subtract(it).and(WORD)));
    numeric("min", 1, ANY, it -> fold(it, 0, BigInteger::min));
    numeric("max", 1, ANY, it -> fold(it, 0, BigInteger::max));
    numeric("abs", 1, 1, it -> it.integer(0).abs());
    numeric("quotient", 2, 2, it -> it.integer(0).divide(it.divisor(1)));
    numeric("remainder", 2, 2, it -> it.integer(0).remainder(it.divisor(1)));
    numeric("expt", 2, 2, Primitives::power);
    numeric("bitwise-and", 2, ANY, it -> fold(it, 0, BigInteger::and));
    numeric("bitwise-ior", 2, ANY, it -> fold(it, 0, BigInteger::or));
    numeric("bitwise-xor", 2, ANY, it -> fold(it, 0, BigInteger::xor));
    numeric("bitwise-not", 1, 1, it -> it.integer(0).not());
    numeric("shift-left", 2, 2, it -> it.integer(0).shiftLeft(it.count(1)));
    numeric("arithmetic-shift-right", 2, 2, it -> it.integer(0).shiftRight(it.count(1)));
    numeric("logical-shift-right", 2, 2, it -> unsigned(it.integer(0)).shiftRight(it.count(1)));
  }

  private void numeric(
      String name, int fewest, int most, Function<Operands, BigInteger> operation) {
    both(
        name,
        fewest,
        most,
        it -> {
          BigInteger result = operation.apply(it);
          it.allowBits(result.bitLength());
          return Value.of(result);
        });
  }

  private static BigInteger fold(Operands given, int ifNone, BinaryOperator<BigInteger> operation) {
    BigInteger result = given.size() == 0 ? BigInteger.valueOf(ifNone) : given.integer(0);
    for (int i = 1; i < given.size(); i++) {
      given.allowBits(result.bitLength());
      result = operation.apply(result, given.integer(i));
    }
    return result;
  }

  private static BigInteger subtract(Operands given) {
    return given.size() == 1 ? given.integer(0).negate() : fold(given, 0, BigInteger::subtract);
  }

  private static BigInteger power(Operands given) {
    given.allowBits(Math.max(0L, given.integer(0).abs().bitLength() - 1L) * given.count(1));
    return given.integer(0).pow(given.count(1));
  }

  private static BigInteger unsigned(BigInteger value) {
    return value.signum() < 0 ? value.and(WORD) : value;
  }

  private void comparisons() {
    order("=", sign -> sign == 0);
    order("<", sign -> sign < 0);
    order(">", sign -> sign > 0);
    order("<=", sign -> sign <= 0);
    order(">=", sign -> sign >= 0);
    both("not", 1, 1, it -> Value.of(!known(it, 0).isTrue()));
    both("eq?", 2, 2, it -> Value.of(known(it, 0).isSame(known(it, 1))));
    both("char=?", 2, 2, it -> Value.of(it.character(0) == it.character(1)));
    both("char<?", 2, 2, it -> Value.of(it.character(0) < it.character(1)));
    both("char->integer", 1, 1, it -> Value.of(it.character(0)));
    both("integer->char", 1, 1, it -> new Value.Chr(it.below(0, 256), Place.NONE));
  }

  private static Value known(Operands given, int index) {
    if (given.get(index) instanceof Value.Unsupported) {
      throw given.wrong(index, "a value that is known at load time");
    }
    return given.get(index);
  }

  private void order(String name, IntPredicate holds) {
    both(
        name,
        2,
        ANY,
        it -> {
          boolean all = true;
          for (int i = 1; i < it.size(); i++) {
            all &= holds.test(it.integer(i - 1).compareTo(it.integer(i)));
          }
          return Value.of(all);
        });
  }

  private void storage() {
    both(
        "make-vector",
        1,
        2,
        it ->
            new Value.Vector(
                new ArrayList<>(
                    Collections.nCopies(size(it), it.size() == 2 ? it.get(1) : Special.UNSPECIFIC)),
                Place.NONE));
    loadTime("vector-length", 1, it -> Value.of(it.vector(0).size()));
    both("vector-ref", 2, 2, it -> it.vector(0).get(it.below(1, it.vector(0).size())));
    both(
        "vector-set!",
        3,
        3,
        it -> effect(() -> it.vector(0).set(it.below(1, it.vector(0).size()), it.get(2))));
    both(
        "make-string",
        1,
        1,
        it -> new Str(new StringBuilder("\0".repeat(size(it))), false, Place.NONE));
    both("string-length", 1, 1, it -> Value.of(it.string(0).bytes().length()));
    both(
        "string-ref",
        2,
        2,
        it -> new Value.Chr(it.string(0).bytes().charAt(stringIndex(it)), Place.NONE));
    both("string-set!", 3, 3, Primitives::setInString);
    Value nullPointer = new Rebuilt("null-pointer", List.of());
    both("null-pointer", 0, 0, it -> nullPointer);
    both("null-pointer?", 1, 1, it -> Value.of(nullPointer.isSame(it.get(0))));
    both("deallocate", 1, 1, it -> Special.UNSPECIFIC);
    both(
        "integer->addr",
        1,
        1,
        it -> new Rebuilt("integer->addr", List.of(it.integer(0).intValue())));
    both("addr->integer", 1, 1, it -> Value.of(address(it, 0)));
    both(
        "addr<", 2, 2, it -> Value.of(Integer.compareUnsigned(address(it, 0), address(it, 1)) < 0));
    loadTime(
        "address?",
        1,
        it -> Value.of(it.get(0) instanceof Rebuilt value && !value.operands().isEmpty()));
  }

  private static int size(Operands given) {
    int size = given.below(0, (1 << 24) + 1);
    given.spend(2L * (Budget.OBJECT + size));
    return size;
  }

  private static int stringIndex(Operands given) {
    return given.below(1, given.string(0).bytes().length());
  }

  private static Value setInString(Operands given) {
    if (given.string(0).isLiteral()) {
      throw given.wrong(0, "a string that is not a literal");
    }
    return effect(
        () -> given.string(0).bytes().setCharAt(stringIndex(given), (char) given.character(2)));
  }

  private static int address(Operands given, int index) {
    return given.rebuilt(index, "integer->addr", "an address").get(0);
  }

  private static Value effect(Runnable action) {
    action.run();
    return Special.UNSPECIFIC;
  }

  private void control() {
    both("values", 0, ANY, Primitives::results);
    both(
        "call-with-values",
        2,
        2,
        it -> {
          Value produced = it.evaluator().apply(it.get(0), List.of());
          return new TailCall(
              it.get(1), produced instanceof Results results ? results.items() : List.of(produced));
        });
    loadTime(
        "apply",
        2,
        it ->
            new TailCall(
                it.get(0), new Syntax(it.get(1), Place.NONE, it.evaluator().budget).values()));
    loadTime("unspecific", 0, it -> Special.UNSPECIFIC);
    add(
        "error",
        null,
        1,
        ANY,
        it -> {
          List<String> words = new ArrayList<>();
          for (Value value : it.values()) {
            words.add(value instanceof Str string ? string.text() : Describer.describe(value));
          }
          throw it.evaluator().error(String.join(" ", words));
        });
  }

  private static Value results(Operands given) {
    given.spend(Budget.OBJECT);
    return given.size() == 1 ? given.get(0) : new Results(given.values());
  }

  private void ports() {
    for (String name : List.of("current-input-port", "current-output-port", "current-error-port")) {
      both(name, 0, 0, it -> new Rebuilt(name, List.of()));
    }
    both("write-char", 2, 2, it -> write(it, Character.toString(it.character(0))));
    both("write-string", 2, 2, it -> write(it, it.string(0).bytes()));
    both("write-integer", 2, 2, it -> write(it, it.integer(0).toString()));
    both("force-output", 1, 1, it -> Value.of(0));
    both("port-status", 1, 1, it -> Value.of(0));
  }

  private static Value write(Operands given, CharSequence bytes) {
    given.rebuilt(1, "-port", "a port");
    given.spend((long) Budget.OBJECT * bytes.length());
    given.evaluator().output.append(bytes);
    return Value.of(0);
  }

  private void lists() {
    loadTime(
        "cons",
        2,
        it -> {
          it.spend(Budget.OBJECT);
          return new Pair(it.get(0), it.get(1), Place.NONE);
        });
    loadTime("car", 1, it -> it.pair(0).car);
    loadTime("cdr", 1, it -> it.pair(0).cdr);
    loadTime("set-car!", 2, it -> effect(() -> it.pair(0).car = it.get(1)));
    loadTime("set-cdr!", 2, it -> effect(() -> it.pair(0).cdr = it.get(1)));
    loadTime(
        "symbol->string", 1, it -> Str.literal(copied(it, it.identifier(0).name()), Place.NONE));
    loadTime(
        "string->symbol",
        1,
        it ->
            new Value.Symbol(
                it.evaluator().budget.newName(copied(it, it.string(0).text())), Place.NONE));
    loadTime(
        "describe", 1, it -> Str.literal(copied(it, Describer.describe(it.get(0))), Place.NONE));
    kind("null?", value -> value == Special.EMPTY_LIST);
    kind("pair?", Pair.class::isInstance);
    kind("symbol?", Value.Identifier.class::isInstance);
    kind("integer?", Value.Int.class::isInstance);
    kind("char?", Value.Chr.class::isInstance);
    kind("boolean?", Value.Bool.class::isInstance);
    kind("string?", Str.class::isInstance);
    kind("vector?", Value.Vector.class::isInstance);
    kind("procedure?", value -> value instanceof Value.Closure || value instanceof Primitive);
  }

  private static String copied(Operands given, String text) {
    given.spend(Budget.OBJECT + 2L * text.length());
    return text;
  }

  private void kind(String name, Predicate<Value> test) {
    loadTime(name, 1, it -> Value.of(test.test(it.get(0))));
  }
}
