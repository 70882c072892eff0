package precert.emulator;

/** The twelve addressing modes, and the operands that have none. */
enum Mode {
  DATA_REGISTER,
  ADDRESS_REGISTER,
  INDIRECT,
  POSTINCREMENT,
  PREDECREMENT,
  DISPLACEMENT,
  INDEXED,
  ABSOLUTE_WORD,
  ABSOLUTE_LONG,
  PC_DISPLACEMENT,
  PC_INDEXED,
  IMMEDIATE,
  /** A constant that takes no time to fetch, as in {@code moveq}, or an absent operand. */
  QUICK,
  /** A mode that does not exist, or that the instruction does not allow. */
  INVALID;

  /** The mode that the low six bits of {@code field} name. */
  static Mode of(int field) {
    return switch ((field >> 3) & 7) {
      case 0 -> DATA_REGISTER;
      case 1 -> ADDRESS_REGISTER;
      case 2 -> INDIRECT;
      case 3 -> POSTINCREMENT;
      case 4 -> PREDECREMENT;
      case 5 -> DISPLACEMENT;
      case 6 -> INDEXED;
      default -> withoutRegister(field & 7);
    };
  }

  private static Mode withoutRegister(int field) {
    return switch (field) {
      case 0 -> ABSOLUTE_WORD;
      case 1 -> ABSOLUTE_LONG;
      case 2 -> PC_DISPLACEMENT;
      case 3 -> PC_INDEXED;
      case 4 -> IMMEDIATE;
      default -> INVALID;
    };
  }

  boolean isRegister() {
    return this == DATA_REGISTER || this == ADDRESS_REGISTER;
  }

  boolean isConstant() {
    return this == IMMEDIATE || this == QUICK;
  }

  boolean isMemory() {
    return !isRegister() && !isConstant();
  }

  boolean isData() {
    return this != ADDRESS_REGISTER;
  }

  boolean isAlterable() {
    return this != PC_DISPLACEMENT && this != PC_INDEXED && !isConstant();
  }

  boolean isControl() {
    return isMemory() && this != POSTINCREMENT && this != PREDECREMENT;
  }
}
