package precert.emulator;

/**
 * A decoded operand. Registers are numbered 0 to 7 for d0 to d7 and 8 to 15 for a0 to a7.
 *
 * @param mode how the operand is found
 * @param register the register itself, or the base of the address
 * @param value the constant, displacement or address, with the program counter already added
 * @param index the index register of an indexed mode
 * @param longIndex whether all of the index register counts, or its low word
 */
record Operand(Mode mode, int register, int value, int index, boolean longIndex) {
  static final int A0 = 8;
  static final int SP = 15;
  static final Operand NONE = quick(0);
  static final Operand INVALID = constant(Mode.INVALID, 0);

  /** The data register that the low three bits of {@code field} name. */
  static Operand data(int field) {
    return new Operand(Mode.DATA_REGISTER, field & 7, 0, 0, false);
  }

  /** The address register that the low three bits of {@code field} name. */
  static Operand address(int field) {
    return based(Mode.ADDRESS_REGISTER, field, 0);
  }

  static Operand based(Mode mode, int field, int displacement) {
    return new Operand(mode, A0 + (field & 7), displacement, 0, false);
  }

  static Operand constant(Mode mode, int value) {
    return new Operand(mode, 0, value, 0, false);
  }

  static Operand quick(int value) {
    return constant(Mode.QUICK, value);
  }
}
