package precert.checker.term;

import static precert.checker.term.Type.Base.ADDR;
import static precert.checker.term.Type.Base.ANY;
import static precert.checker.term.Type.Base.BOOL;
import static precert.checker.term.Type.Base.CHR;
import static precert.checker.term.Type.Base.INT;
import static precert.checker.term.Type.Base.PORT;
import static precert.checker.term.Type.Base.STRING;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The primitives of docs/pal.md: spelling, class, result type and operand types. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum Primitive implements Head {
  ADD("+", Effect.INVARIABLE, INT, INT, INT),
  SUBTRACT("-", Effect.INVARIABLE, INT, INT, INT),
  MULTIPLY("*", Effect.INVARIABLE, INT, INT, INT),
  QUOTIENT("%quotient", Effect.INVARIABLE, INT, INT, INT),
  REMAINDER("%remainder", Effect.INVARIABLE, INT, INT, INT),
  MODULO("%modulo", Effect.INVARIABLE, INT, INT, INT),
  ASHL("ashl", Effect.INVARIABLE, INT, INT, INT),
  SHIFT_LEFT("shift-left", Effect.INVARIABLE, INT, INT, INT),
  ARITHMETIC_SHIFT_RIGHT("arithmetic-shift-right", Effect.INVARIABLE, INT, INT, INT),
  LOGICAL_SHIFT_RIGHT("logical-shift-right", Effect.INVARIABLE, INT, INT, INT),
  AND("bitwise-and", Effect.INVARIABLE, INT, INT, INT),
  IOR("bitwise-ior", Effect.INVARIABLE, INT, INT, INT),
  XOR("bitwise-xor", Effect.INVARIABLE, INT, INT, INT),
  LESS("<", Effect.INVARIABLE, BOOL, INT, INT),
  LESS_OR_EQUAL("<=", Effect.INVARIABLE, BOOL, INT, INT),
  EQUAL("=", Effect.INVARIABLE, BOOL, INT, INT),
  GREATER_OR_EQUAL(">=", Effect.INVARIABLE, BOOL, INT, INT),
  GREATER(">", Effect.INVARIABLE, BOOL, INT, INT),
  ADDR_LESS("addr<", Effect.INVARIABLE, BOOL, ADDR, ADDR),
  ADDR_ADD("addr+", Effect.INVARIABLE, ADDR, ADDR, INT),
  INTEGER_TO_CHAR("integer->char", Effect.INVARIABLE, CHR, INT),
  CHAR_TO_INTEGER("char->integer", Effect.INVARIABLE, INT, CHR),
  INTEGER_TO_ADDR("integer->addr", Effect.INVARIABLE, ADDR, INT),
  ADDR_TO_INTEGER("addr->integer", Effect.INVARIABLE, INT, ADDR),
  INTEGER_TO_PORT("integer->port", Effect.INVARIABLE, PORT, INT),
  PORT_TO_INTEGER("port->integer", Effect.INVARIABLE, INT, PORT),
  ADDR_TO_STRING("addr->string", Effect.SIDE_EFFECT_FREE, STRING, ADDR),
  STRING_TO_ADDR("string->addr", Effect.SIDE_EFFECT_FREE, ADDR, STRING),
  VECTOR_REF("vector-ref", Effect.SIDE_EFFECT_FREE, INT, ADDR, INT),
  VECTOR_BYTE_REF("vector-byte-ref", Effect.SIDE_EFFECT_FREE, INT, ADDR, INT),
  VECTOR_SET("vector-set!", Effect.CHANGES_THE_STORE, INT, ADDR, INT, INT),
  VECTOR_BYTE_SET("vector-byte-set!", Effect.CHANGES_THE_STORE, INT, ADDR, INT, INT),
  HEAP("%heap", Effect.INVARIABLE, INT),
  SYSCALL("%syscall", Effect.CHANGES_THE_STORE, INT, INT, INT, INT, INT),
  EXIT("%exit", Effect.CHANGES_THE_STORE, ANY, INT);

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
  }

  private static final Map<String, Primitive> BY_SPELLING = new HashMap<>();

  static {
    for (Primitive primitive : values()) {
      BY_SPELLING.put(primitive.spelling, primitive);
    }
  }

  private final String spelling;
  public final Effect effect;
  public final Type.Base result;
  public final List<Type> operands;

  Primitive(String spelling, Effect effect, Type.Base result, Type... operands) {
    this.spelling = spelling;
    this.effect = effect;
    this.result = result;
    this.operands = List.of(operands);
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
