package precert.compiler.m68k;

/** What a branch tests. After {@code cmp b,a} each name says how {@code a} stands to {@code b}. */
public enum Condition {
  HIGHER(2, "bhi"),
  LOWER_OR_SAME(3, "bls"),
  HIGHER_OR_SAME(4, "bcc"),
  LOWER(5, "bcs"),
  NOT_EQUAL(6, "bne"),
  EQUAL(7, "beq"),
  PLUS(10, "bpl"),
  MINUS(11, "bmi"),
  GREATER_OR_EQUAL(12, "bge"),
  LESS(13, "blt"),
  GREATER(14, "bgt"),
  LESS_OR_EQUAL(15, "ble");

  private final int field;
  private final String mnemonic;

  Condition(int field, String mnemonic) {
    this.field = field;
    this.mnemonic = mnemonic;
  }

  public int field() {
    return field;
  }

  public String mnemonic() {
    return mnemonic;
  }

  public Condition negated() {
    for (Condition other : values()) {
      if (other.field == (field ^ 1)) {
        return other;
      }
    }
    throw new AssertionError(this);
  }

  /** The same test of operands that have no sign. */
  public Condition unsigned() {
    return switch (this) {
      case GREATER -> HIGHER;
      case LESS -> LOWER;
      case GREATER_OR_EQUAL -> HIGHER_OR_SAME;
      case LESS_OR_EQUAL -> LOWER_OR_SAME;
      default -> this;
    };
  }

  /** The same test with the operands of the comparison exchanged. */
  public Condition mirrored() {
    return switch (this) {
      case HIGHER -> LOWER;
      case LOWER -> HIGHER;
      case LOWER_OR_SAME -> HIGHER_OR_SAME;
      case HIGHER_OR_SAME -> LOWER_OR_SAME;
      case GREATER -> LESS;
      case LESS -> GREATER;
      case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
      case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
      case EQUAL, NOT_EQUAL -> this;
      case PLUS, MINUS -> throw new IllegalStateException(this + " compares nothing");
    };
  }
}
