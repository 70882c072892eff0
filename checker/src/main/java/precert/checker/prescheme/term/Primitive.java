package precert.checker.prescheme.term;

import static precert.checker.prescheme.term.Effect.CHANGES_THE_STORE;
import static precert.checker.prescheme.term.Effect.INVARIABLE;
import static precert.checker.prescheme.term.Effect.SIDE_EFFECT_FREE;
import static precert.checker.prescheme.term.Type.Base.ANY;
import static precert.checker.prescheme.term.Type.Base.BOOL;
import static precert.checker.prescheme.term.Type.Base.CHR;
import static precert.checker.prescheme.term.Type.Base.INT;
import static precert.checker.prescheme.term.Type.Base.POINTER;
import static precert.checker.prescheme.term.Type.Base.PORT;
import static precert.checker.prescheme.term.Type.Base.STRING;
import static precert.checker.prescheme.term.Type.Vector.ADDR;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The primitives of docs/format/pal.md: spelling, class, result and operands. Where a type is open
 * here, the link <i>types</i> works it out from the operands.
 */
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
  EQ("eq?", INVARIABLE, BOOL, ANY, ANY),
  ADDR_LESS("addr<", INVARIABLE, BOOL, POINTER, POINTER),
  ADDR_ADD("addr+", INVARIABLE, POINTER, POINTER, INT),
  INTEGER_TO_CHAR("integer->char", INVARIABLE, CHR, INT),
  CHAR_TO_INTEGER("char->integer", INVARIABLE, INT, CHR),
  INTEGER_TO_ADDR("integer->addr", INVARIABLE, ADDR, INT),
  ADDR_TO_INTEGER("addr->integer", INVARIABLE, INT, POINTER),
  INTEGER_TO_PORT("integer->port", INVARIABLE, PORT, INT),
  PORT_TO_INTEGER("port->integer", INVARIABLE, INT, PORT),
  TO_POINTER("%pointer", INVARIABLE, POINTER, INT),
  TO_ADDRESS("%address", INVARIABLE, INT, POINTER),
  FIELD("%field", INVARIABLE, POINTER, POINTER, INT),
  ADDR_TO_STRING("addr->string", SIDE_EFFECT_FREE, STRING, ADDR),
  STRING_TO_ADDR("string->addr", SIDE_EFFECT_FREE, ADDR, STRING),
  VECTOR_REF("vector-ref", SIDE_EFFECT_FREE, ANY, POINTER, INT),
  VECTOR_HALF_REF("vector-half-ref", SIDE_EFFECT_FREE, INT, ADDR, INT),
  VECTOR_BYTE_REF("vector-byte-ref", SIDE_EFFECT_FREE, INT, ADDR, INT),
  VECTOR_SET("vector-set!", CHANGES_THE_STORE, INT, POINTER, INT, ANY),
  VECTOR_HALF_SET("vector-half-set!", CHANGES_THE_STORE, INT, ADDR, INT, INT),
  VECTOR_BYTE_SET("vector-byte-set!", CHANGES_THE_STORE, INT, ADDR, INT, INT),
  VALUES("values", INVARIABLE, ANY, ANY, ANY),
  RESULT("%result", INVARIABLE, ANY, ANY, INT, INT),
  DEVICE_BYTE_REF("device-byte-ref", CHANGES_THE_STORE, INT, INT),
  DEVICE_HALF_REF("device-half-ref", CHANGES_THE_STORE, INT, INT),
  DEVICE_WORD_REF("device-word-ref", CHANGES_THE_STORE, INT, INT),
  DEVICE_BYTE_SET("device-byte-set!", CHANGES_THE_STORE, INT, INT, INT),
  DEVICE_HALF_SET("device-half-set!", CHANGES_THE_STORE, INT, INT, INT),
  DEVICE_WORD_SET("device-word-set!", CHANGES_THE_STORE, INT, INT, INT),
  HEAP("%heap", INVARIABLE, INT),
  HEAP_END("%heap-end", INVARIABLE, INT),
  SYSCALL("%syscall", CHANGES_THE_STORE, INT, INT, INT, INT, INT),
  EXIT("%exit", CHANGES_THE_STORE, ANY, INT);

  private static final Map<String, Primitive> BY_SPELLING =
      Stream.of(values()).collect(Collectors.toMap(Primitive::toString, primitive -> primitive));

  private final String spelling;
  public final Effect effect;
  public final Type result;

  /** Only {@code values} may take more. */
  public final List<Type> operands;

  private @Nullable IntBinaryOperator operation;

  /** An invariable operation on two Ints. */
  Primitive(String spelling, Type result, IntBinaryOperator operation) {
    this(spelling, INVARIABLE, result, INT, INT);
    this.operation = operation;
  }

  Primitive(String spelling, Effect effect, Type result, Type... operands) {
    this.spelling = spelling;
    this.effect = effect;
    this.result = result;
    this.operands = List.of(operands);
  }

  public static @Nullable Primitive spelled(String spelling) {
    return BY_SPELLING.get(spelling);
  }

  public boolean takes(int count) {
    return this == VALUES ? count >= operands.size() : count == operands.size();
  }

  /** Whether this is an operation on two Ints. */
  public boolean isArithmetic() {
    return operation != null;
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
