package precert.emulator;

/** Reads the words of one instruction in order, and makes operands of them. */
final class InstructionReader {
  private final Memory memory;
  private final int start;
  private final int opcode;
  private int position;

  InstructionReader(Memory memory, int start) {
    this.memory = memory;
    this.start = start;
    this.opcode = memory.fetch(start);
    this.position = start + 2;
  }

  int opcode() {
    return opcode;
  }

  /** The address from which branches count. */
  int branchBase() {
    return start + 2;
  }

  /** The next extension word, sign-extended. */
  int word() {
    int word = (short) memory.fetch(position);
    position += 2;
    return word;
  }

  private int longWord() {
    int high = word();
    return (high << 16) | (word() & 0xFFFF);
  }

  Operand immediate(Size size) {
    return Operand.constant(Mode.IMMEDIATE, size == Size.LONG ? longWord() : word());
  }

  /** The operand in the opcode's low six bits. */
  Operand operand(Size size, Category category) {
    return operand(opcode, size, category);
  }

  Operand operand(int field, Size size, Category category) {
    Mode mode = Mode.of(field);
    if (!category.allows(mode) || (mode == Mode.ADDRESS_REGISTER && size == Size.BYTE)) {
      return Operand.INVALID;
    }
    int here = position;
    return switch (mode) {
      case DATA_REGISTER -> Operand.data(field);
      case ADDRESS_REGISTER, INDIRECT, POSTINCREMENT, PREDECREMENT -> Operand.based(mode, field, 0);
      case DISPLACEMENT -> Operand.based(mode, field, word());
      case INDEXED -> indexed(mode, Operand.A0 + (field & 7), 0);
      case ABSOLUTE_WORD -> Operand.constant(mode, word());
      case ABSOLUTE_LONG -> Operand.constant(mode, longWord());
      case PC_DISPLACEMENT -> Operand.constant(mode, here + word());
      case PC_INDEXED -> indexed(mode, 0, here);
      case IMMEDIATE -> immediate(size);
      case QUICK, INVALID -> Operand.INVALID;
    };
  }

  // A 68000 ignores bits 8 to 10, where later processors keep the scale.
  private Operand indexed(Mode mode, int register, int base) {
    int word = word();
    return new Operand(mode, register, base + (byte) word, (word >> 12) & 15, (word & 0x800) != 0);
  }

  Instruction finish(Operation operation) {
    return finish(operation, Size.WORD, Operand.NONE, Operand.NONE);
  }

  Instruction finish(Operation operation, Size size, Operand source, Operand destination) {
    return finish(operation, size, source, destination, Conditions.ALWAYS);
  }

  /** The instruction made of the words read so far; an illegal one if an operand is invalid. */
  Instruction finish(
      Operation operation, Size size, Operand source, Operand destination, int condition) {
    if (source.mode() == Mode.INVALID || destination.mode() == Mode.INVALID) {
      return finish(Operation.ILLEGAL);
    }
    int cycles = Timing.fixedCycles(operation, size, source, destination);
    return new Instruction(
        operation, size, source, destination, condition, position - start, cycles);
  }
}
