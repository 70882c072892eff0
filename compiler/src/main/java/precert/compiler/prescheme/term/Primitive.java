package precert.compiler.prescheme.term;

import static precert.compiler.prescheme.term.Effect.CHANGES_STORE;
import static precert.compiler.prescheme.term.Effect.INVARIABLE;
import static precert.compiler.prescheme.term.Effect.SIDE_EFFECT_FREE;
import static precert.compiler.prescheme.term.Sort.ADDR;
import static precert.compiler.prescheme.term.Sort.ANY;
import static precert.compiler.prescheme.term.Sort.BOOL;
import static precert.compiler.prescheme.term.Sort.CHR;
import static precert.compiler.prescheme.term.Sort.INT;
import static precert.compiler.prescheme.term.Sort.POINTER;
import static precert.compiler.prescheme.term.Sort.PORT;
import static precert.compiler.prescheme.term.Sort.RESULTS;
import static precert.compiler.prescheme.term.Sort.STRING;

/**
 * The primitive operators of docs/format/pal.md, each with its class, operand types and result
 * type.
 */
public enum Primitive {
  ADD("+", INVARIABLE, INT, INT, INT),
  SUBTRACT("-", INVARIABLE, INT, INT, INT),
  MULTIPLY("*", INVARIABLE, INT, INT, INT),
  QUOTIENT("%quotient", INVARIABLE, INT, INT, INT),
  REMAINDER("%remainder", INVARIABLE, INT, INT, INT),
  MODULO("%modulo", INVARIABLE, INT, INT, INT),
  ASHL("ashl", INVARIABLE, INT, INT, INT),
  SHIFT_LEFT("shift-left", INVARIABLE, INT, INT, INT),
  ARITHMETIC_SHIFT_RIGHT("arithmetic-shift-right", INVARIABLE, INT, INT, INT),
  LOGICAL_SHIFT_RIGHT("logical-shift-right", INVARIABLE, INT, INT, INT),
  AND("bitwise-and", INVARIABLE, INT, INT, INT),
  IOR("bitwise-ior", INVARIABLE, INT, INT, INT),
  XOR("bitwise-xor", INVARIABLE, INT, INT, INT),
  LESS("<", INVARIABLE, INT, INT, BOOL),
  LESS_OR_EQUAL("<=", INVARIABLE, INT, INT, BOOL),
  EQUAL("=", INVARIABLE, INT, INT, BOOL),
  GREATER_OR_EQUAL(">=", INVARIABLE, INT, INT, BOOL),
  GREATER(">", INVARIABLE, INT, INT, BOOL),
  ADDR_LESS("addr<", INVARIABLE, ADDR, ADDR, BOOL),
  ADDR_PLUS("addr+", INVARIABLE, ADDR, INT, ADDR),
  INTEGER_TO_CHAR("integer->char", INVARIABLE, INT, CHR),
  CHAR_TO_INTEGER("char->integer", INVARIABLE, CHR, INT),
  INTEGER_TO_ADDR("integer->addr", INVARIABLE, INT, ADDR),
  ADDR_TO_INTEGER("addr->integer", INVARIABLE, ADDR, INT),
  INTEGER_TO_PORT("integer->port", INVARIABLE, INT, PORT),
  PORT_TO_INTEGER("port->integer", INVARIABLE, PORT, INT),
  ADDR_TO_STRING("addr->string", SIDE_EFFECT_FREE, ADDR, STRING),
  STRING_TO_ADDR("string->addr", SIDE_EFFECT_FREE, STRING, ADDR),
  VECTOR_REF("vector-ref", SIDE_EFFECT_FREE, ADDR, INT, ANY),
  VECTOR_HALF_REF("vector-half-ref", SIDE_EFFECT_FREE, ADDR, INT, INT),
  VECTOR_BYTE_REF("vector-byte-ref", SIDE_EFFECT_FREE, ADDR, INT, INT),
  VECTOR_SET("vector-set!", CHANGES_STORE, ADDR, INT, ANY, INT),
  VECTOR_HALF_SET("vector-half-set!", CHANGES_STORE, ADDR, INT, INT, INT),
  VECTOR_BYTE_SET("vector-byte-set!", CHANGES_STORE, ADDR, INT, INT, INT),
  TO_POINTER("%pointer", INVARIABLE, INT, POINTER),
  ADDRESS("%address", INVARIABLE, POINTER, INT),
  /** The first operand's word. The second is a constant that numbers a declared field. */
  FIELD("%field", INVARIABLE, POINTER, INT, ADDR),
  EQ("eq?", INVARIABLE, ANY, ANY, BOOL),
  /** Takes two or more operands. */
  VALUES("values", INVARIABLE, ANY, ANY, RESULTS),
  /** Takes several results, and two constants: how many they are, and which one is wanted. */
  RESULT("%result", INVARIABLE, RESULTS, INT, INT, ANY),
  DEVICE_BYTE_REF("device-byte-ref", CHANGES_STORE, INT, INT),
  DEVICE_HALF_REF("device-half-ref", CHANGES_STORE, INT, INT),
  DEVICE_WORD_REF("device-word-ref", CHANGES_STORE, INT, INT),
  DEVICE_BYTE_SET("device-byte-set!", CHANGES_STORE, INT, INT, INT),
  DEVICE_HALF_SET("device-half-set!", CHANGES_STORE, INT, INT, INT),
  DEVICE_WORD_SET("device-word-set!", CHANGES_STORE, INT, INT, INT),
  HEAP("%heap", INVARIABLE, INT),
  HEAP_END("%heap-end", INVARIABLE, INT),
  SYSCALL("%syscall", CHANGES_STORE, INT, INT, INT, INT, INT),
  EXIT("%exit", CHANGES_STORE, INT, ANY);

  private final String spelling;
  private final Effect effect;

  @SuppressWarnings("ImmutableEnumChecker") // Never written, and never handed out.
  private final Sort[] signature;

  Primitive(String spelling, Effect effect, Sort... signature) {
    this.spelling = spelling;
    this.effect = effect;
    this.signature = signature;
  }

  public Effect effect() {
    return effect;
  }

  /** The fewest operands that it takes. */
  public int arity() {
    return signature.length - 1;
  }

  public boolean takes(int operands) {
    return operands == arity() || (this == VALUES && operands > arity());
  }

  public Sort operand(int index) {
    return signature[Math.min(index, arity() - 1)];
  }

  public Sort result() {
    return signature[arity()];
  }

  public String spelling() {
    return spelling;
  }

  /** Its value on words, if it needs no memory. A Bool is 1 or 0, and a divisor is not 0. */
  public int evaluate(int a, int b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case QUOTIENT -> a / b;
      case REMAINDER -> a % b;
      case MODULO -> Math.floorMod(a, b);
      case ASHL -> b >= 32 || b <= -32 ? 0 : b >= 0 ? a << b : (int) (a / (1L << -b));
      // A long's shift count is taken modulo 64, like the 68000's.
      case SHIFT_LEFT -> (int) ((long) a << b);
      case ARITHMETIC_SHIFT_RIGHT -> (int) ((long) a >> b);
      case LOGICAL_SHIFT_RIGHT -> (int) (Integer.toUnsignedLong(a) >> b);
      case AND -> a & b;
      case IOR -> a | b;
      case XOR -> a ^ b;
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case EQUAL, EQ -> a == b ? 1 : 0;
      case GREATER_OR_EQUAL -> a >= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case ADDR_LESS -> Integer.compareUnsigned(a, b) < 0 ? 1 : 0;
      case ADDR_PLUS -> a + 4 * b;
      case INTEGER_TO_CHAR, CHAR_TO_INTEGER, INTEGER_TO_ADDR, ADDR_TO_INTEGER -> a;
      case INTEGER_TO_PORT, PORT_TO_INTEGER, ADDR_TO_STRING, STRING_TO_ADDR -> a;
      case TO_POINTER, ADDRESS, FIELD -> a;
      default -> throw new IllegalArgumentException(spelling);
    };
  }
}
