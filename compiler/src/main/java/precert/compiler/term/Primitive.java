package precert.compiler.term;

/** The primitive operators of docs/pal.md. */
public enum Primitive {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  QUOTIENT("%quotient"),
  REMAINDER("%remainder"),
  MODULO("%modulo"),
  ASHL("ashl"),
  SHIFT_LEFT("shift-left"),
  ARITHMETIC_SHIFT_RIGHT("arithmetic-shift-right"),
  LOGICAL_SHIFT_RIGHT("logical-shift-right"),
  AND("bitwise-and"),
  IOR("bitwise-ior"),
  XOR("bitwise-xor"),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  EQUAL("="),
  GREATER_OR_EQUAL(">="),
  GREATER(">"),
  ADDR_LESS("addr<"),
  ADDR_PLUS("addr+"),
  INTEGER_TO_CHAR("integer->char"),
  CHAR_TO_INTEGER("char->integer"),
  INTEGER_TO_ADDR("integer->addr"),
  ADDR_TO_INTEGER("addr->integer"),
  INTEGER_TO_PORT("integer->port"),
  PORT_TO_INTEGER("port->integer"),
  ADDR_TO_STRING("addr->string"),
  STRING_TO_ADDR("string->addr"),
  VECTOR_REF("vector-ref"),
  VECTOR_BYTE_REF("vector-byte-ref"),
  VECTOR_SET("vector-set!"),
  VECTOR_BYTE_SET("vector-byte-set!"),
  HEAP("%heap"),
  SYSCALL("%syscall"),
  EXIT("%exit");

  private final String spelling;

  Primitive(String spelling) {
    this.spelling = spelling;
  }

  public String spelling() {
    return spelling;
  }
}
