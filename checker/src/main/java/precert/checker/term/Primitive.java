package precert.checker.term;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The primitives of docs/pal.md: spelling, type and class. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum Primitive implements Head {
  ADD("+", "INT INT -> INT", Effect.INVARIABLE),
  SUBTRACT("-", "INT INT -> INT", Effect.INVARIABLE),
  MULTIPLY("*", "INT INT -> INT", Effect.INVARIABLE),
  QUOTIENT("%quotient", "INT INT -> INT", Effect.INVARIABLE),
  REMAINDER("%remainder", "INT INT -> INT", Effect.INVARIABLE),
  MODULO("%modulo", "INT INT -> INT", Effect.INVARIABLE),
  ASHL("ashl", "INT INT -> INT", Effect.INVARIABLE),
  SHIFT_LEFT("shift-left", "INT INT -> INT", Effect.INVARIABLE),
  ARITHMETIC_SHIFT_RIGHT("arithmetic-shift-right", "INT INT -> INT", Effect.INVARIABLE),
  LOGICAL_SHIFT_RIGHT("logical-shift-right", "INT INT -> INT", Effect.INVARIABLE),
  AND("bitwise-and", "INT INT -> INT", Effect.INVARIABLE),
  IOR("bitwise-ior", "INT INT -> INT", Effect.INVARIABLE),
  XOR("bitwise-xor", "INT INT -> INT", Effect.INVARIABLE),
  LESS("<", "INT INT -> BOOL", Effect.INVARIABLE),
  LESS_OR_EQUAL("<=", "INT INT -> BOOL", Effect.INVARIABLE),
  EQUAL("=", "INT INT -> BOOL", Effect.INVARIABLE),
  GREATER_OR_EQUAL(">=", "INT INT -> BOOL", Effect.INVARIABLE),
  GREATER(">", "INT INT -> BOOL", Effect.INVARIABLE),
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

    Effect or(Effect other) {
      return isWithin(other) ? other : this;
    }
  }

  private static final Map<String, Primitive> BY_SPELLING =
      Stream.of(values()).collect(Collectors.toMap(Primitive::toString, primitive -> primitive));

  private final String spelling;
  public final Effect effect;
  public final Type.Base result;
  public final List<Type> operands;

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
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case QUOTIENT -> a / b;
      case REMAINDER -> a % b;
      case MODULO -> Math.floorMod(a, b);
      case ASHL -> b <= -32 || b >= 32 ? 0 : (int) (b < 0 ? a / (1L << -b) : a << b);
      // Java takes the count of a long shift modulo 64, as the 68000 does.
      case SHIFT_LEFT -> (int) ((long) a << b);
      case ARITHMETIC_SHIFT_RIGHT -> (int) ((long) a >> b);
      case LOGICAL_SHIFT_RIGHT -> (int) (Integer.toUnsignedLong(a) >>> b);
      case AND -> a & b;
      case IOR -> a | b;
      case XOR -> a ^ b;
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case GREATER_OR_EQUAL -> a >= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      default -> throw new IllegalArgumentException(spelling + " is not an operation on two Ints");
    };
  }

  @Override
  public String toString() {
    return spelling;
  }
}
