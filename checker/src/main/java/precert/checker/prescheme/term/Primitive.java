package precert.checker.prescheme.term;

import static precert.checker.prescheme.term.Type.Base.BOOL;
import static precert.checker.prescheme.term.Type.Base.INT;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The primitives of docs/format/pal.md: spelling, type and class. */
@SuppressWarnings("ImmutableEnumChecker") // Nothing changes once a constant is made.
public enum Primitive implements Head {
  ADD("+", INT, (a, b) -> a + b),
  SUBTRACT("-", INT, (a, b) -> a - b),
  MULTIPLY("*", INT, (a, b) -> a * b),
  QUOTIENT("%quotient", INT, (a, b) -> a / b),
  REMAINDER("%remainder", INT, (a, b) -> a % b),
  MODULO("%modulo", INT, Math::floorMod),
  ASHL("ashl", INT, (a, b) -> b < -31 || b > 31 ? 0 : b < 0 ? (int) (a / (1L << -b)) : a << b),
  // Java takes the count of a long shift modulo 64, as the 68000 does.
  SHIFT_LEFT("shift-left", INT, (a, b) -> (int) ((long) a << b)),
  ARITHMETIC_SHIFT_RIGHT("arithmetic-shift-right", INT, (a, b) -> (int) ((long) a >> b)),
  LOGICAL_SHIFT_RIGHT("logical-shift-right", INT, (a, b) -> (int) ((a & 0xFFFFFFFFL) >>> b)),
  AND("bitwise-and", INT, (a, b) -> a & b),
  IOR("bitwise-ior", INT, (a, b) -> a | b),
  XOR("bitwise-xor", INT, (a, b) -> a ^ b),
  LESS("<", BOOL, (a, b) -> a < b ? 1 : 0),
  LESS_OR_EQUAL("<=", BOOL, (a, b) -> a <= b ? 1 : 0),
  EQUAL("=", BOOL, (a, b) -> a == b ? 1 : 0),
  GREATER_OR_EQUAL(">=", BOOL, (a, b) -> a >= b ? 1 : 0),
  GREATER(">", BOOL, (a, b) -> a > b ? 1 : 0),
  ADDR_LESS("addr<", "ADDR ADDR -> BOOL", Effect.INVARIABLE),
  ADDR_ADD("addr+", "ADDR INT -> ADDR", Effect.INVARIABLE),
  INTEGER_TO_CHAR("integer->char", "INT -> CHR", Effect.INVARIABLE),
  CHAR_TO_INTEGER("char->integer", "CHR -> INT", Effect.INVARIABLE),
  INTEGER_TO_ADDR("integer->addr", "INT -> ADDR", Effect.INVARIABLE),
  ADDR_TO_INTEGER("addr->integer", "ADDR -> INT", Effect.INVARIABLE),
  INTEGER_TO_PORT("integer->port", "INT -> PORT", Effect.INVARIABLE),
  PORT_TO_INTEGER("port->integer", "PORT -> INT", Effect.INVARIABLE),
  ADDR_TO_STRING("addr->string", "ADDR -> STRING", Effect.SIDE_EFFECT_FREE),
  STRING_TO_ADDR("string->addr", "STRING -> ADDR", Effect.SIDE_EFFECT_FREE),
  VECTOR_REF("vector-ref", "ADDR INT -> INT", Effect.SIDE_EFFECT_FREE),
  VECTOR_BYTE_REF("vector-byte-ref", "ADDR INT -> INT", Effect.SIDE_EFFECT_FREE),
  VECTOR_SET("vector-set!", "ADDR INT INT -> INT", Effect.CHANGES_THE_STORE),
  VECTOR_BYTE_SET("vector-byte-set!", "ADDR INT INT -> INT", Effect.CHANGES_THE_STORE),
  HEAP("%heap", "-> INT", Effect.INVARIABLE),
  SYSCALL("%syscall", "INT INT INT INT -> INT", Effect.CHANGES_THE_STORE),
  EXIT("%exit", "INT -> ANY", Effect.CHANGES_THE_STORE);

  /** The classes of primitives and of terms, each within the next. */
  public enum Effect {
    INVARIABLE,
    SIDE_EFFECT_FREE,
    /** But only as its last action: such a term is almost side-effect free. */
    CHANGES_THE_STORE,
    UNKNOWN;

    public boolean isWithin(Effect other) {
      return compareTo(other) <= 0;
    }

    public Effect or(Effect other) {
      return isWithin(other) ? other : this;
    }
  }

  private static final Map<String, Primitive> BY_SPELLING =
      Stream.of(values()).collect(Collectors.toMap(Primitive::toString, primitive -> primitive));

  private final String spelling;
  public final Effect effect;
  public final Type.Base result;
  public final List<Type> operands;
  private @Nullable IntBinaryOperator operation;

  /** An invariable operation on two Ints. */
  Primitive(String spelling, Type.Base result, IntBinaryOperator operation) {
    this(spelling, "INT INT -> " + result.name(), Effect.INVARIABLE);
    this.operation = operation;
  }

  Primitive(String spelling, String type, Effect effect) {
    List<String> words = List.of(type.split(" "));
    this.spelling = spelling;
    this.effect = effect;
    this.result = Type.Base.valueOf(words.get(words.size() - 1));
    this.operands = words.stream().limit(words.size() - 2L).<Type>map(Type.Base::valueOf).toList();
  }

  public static @Nullable Primitive spelled(String spelling) {
    return BY_SPELLING.get(spelling);
  }

  /** The word that an operation on two Ints gives. A divisor must not be 0. */
  public int evaluate(int a, int b) {
    return Objects.requireNonNull(operation, spelling).applyAsInt(a, b);
  }

  @Override
  public String toString() {
    return spelling;
  }
}
