package precert.emulator;

/** Decodes one instruction, going by the opcode's first four bits. */
final class Decoder {
  private final InstructionReader reader;
  private final int opcode;

  /** Bits 9 to 11: a register or a small constant. */
  private final int upper;

  /** Bit 8, which in most instructions says that the effective address is the destination. */
  private final boolean bit8;

  /** Whether bits 6 and 7 give a size. If both are set, the opcode is some other instruction. */
  private final boolean sized;

  private final Size size;
  private final Mode mode;

  private Decoder(InstructionReader reader) {
    this.reader = reader;
    this.opcode = reader.opcode();
    this.upper = (opcode >> 9) & 7;
    this.bit8 = (opcode & 0x100) != 0;
    this.sized = (opcode & 0xC0) != 0xC0;
    this.size = sizeOf(opcode);
    this.mode = Mode.of(opcode);
  }

  static Instruction decode(Memory memory, int address) {
    return new Decoder(new InstructionReader(memory, address)).instruction();
  }

  /** The size in bits 6 and 7. */
  static Size sizeOf(int opcode) {
    return switch ((opcode >> 6) & 3) {
      case 0 -> Size.BYTE;
      case 1 -> Size.WORD;
      default -> Size.LONG;
    };
  }

  private Instruction instruction() {
    return switch (opcode >> 12) {
      case 0x0 -> immediateOrBit();
      case 0x1 -> move(Size.BYTE);
      case 0x2 -> move(Size.LONG);
      case 0x3 -> move(Size.WORD);
      case 0x4 -> new MiscellaneousDecoder(reader).instruction();
      case 0x5 -> sized ? quickArithmetic() : conditional();
      case 0x6 -> branch();
      case 0x7 -> bit8 ? illegal() : moveQuick();
      case 0x8 -> orOrDivide();
      case 0x9 -> arithmetic(Operation.SUB, Operation.SUBA, Operation.SUBX);
      case 0xB -> compareOrEor();
      case 0xC -> andOrMultiply();
      case 0xD -> arithmetic(Operation.ADD, Operation.ADDA, Operation.ADDX);
      case 0xE -> sized ? registerShift() : memoryShift();
      default -> illegal();
    };
  }

  private Instruction illegal() {
    return reader.finish(Operation.ILLEGAL);
  }

  private Instruction immediateOrBit() {
    if (bit8) {
      return mode == Mode.ADDRESS_REGISTER
          ? movePeripheral()
          : bit(Operand.data(upper), Category.DATA);
    }
    return switch (upper) {
      case 0 -> immediateLogic(Operation.OR, Operation.OR_TO_CCR);
      case 1 -> immediateLogic(Operation.AND, Operation.AND_TO_CCR);
      case 2 -> immediate(Operation.SUB);
      case 3 -> immediate(Operation.ADD);
      case 4 -> bit(reader.immediate(Size.BYTE), Category.DATA_BUT_IMMEDIATE);
      case 5 -> immediateLogic(Operation.EOR, Operation.EOR_TO_CCR);
      case 6 -> immediate(Operation.CMP);
      default -> illegal();
    };
  }

  private Instruction immediateLogic(Operation operation, Operation toCcr) {
    return switch (opcode & 0xFF) {
      case 0x3C -> reader.finish(toCcr, size, reader.immediate(size), Operand.NONE);
      case 0x7C -> reader.finish(Operation.PRIVILEGED);
      default -> immediate(operation);
    };
  }

  private Instruction immediate(Operation operation) {
    return sized ? into(operation, reader.immediate(size), Category.DATA_ALTERABLE) : illegal();
  }

  private Instruction into(Operation operation, Operand source, Category category) {
    return reader.finish(operation, size, source, reader.operand(size, category));
  }

  private Instruction bit(Operand number, Category testable) {
    Operation operation =
        switch ((opcode >> 6) & 3) {
          case 0 -> Operation.BTST;
          case 1 -> Operation.BCHG;
          case 2 -> Operation.BCLR;
          default -> Operation.BSET;
        };
    Size width = mode == Mode.DATA_REGISTER ? Size.LONG : Size.BYTE;
    Category category = operation == Operation.BTST ? testable : Category.DATA_ALTERABLE;
    return reader.finish(operation, width, number, reader.operand(width, category));
  }

  private Instruction movePeripheral() {
    Size width = (opcode & 0x40) != 0 ? Size.LONG : Size.WORD;
    Operand place = Operand.based(Mode.DISPLACEMENT, opcode, reader.word());
    return (opcode & 0x80) != 0
        ? reader.finish(Operation.MOVEP_STORE, width, Operand.data(upper), place)
        : reader.finish(Operation.MOVEP_LOAD, width, place, Operand.data(upper));
  }

  private Instruction move(Size width) {
    Operand source = reader.operand(width, Category.ANY);
    int field = ((opcode >> 3) & 0x38) | upper;
    if (Mode.of(field) == Mode.ADDRESS_REGISTER && width != Size.BYTE) {
      return reader.finish(Operation.MOVEA, width, source, Operand.address(upper));
    }
    Operand destination = reader.operand(field, width, Category.DATA_ALTERABLE);
    return reader.finish(Operation.MOVE, width, source, destination);
  }

  private Instruction moveQuick() {
    return reader.finish(
        Operation.MOVE, Size.LONG, Operand.quick((byte) opcode), Operand.data(upper));
  }

  private Operand oneToEight() {
    return Operand.quick(upper == 0 ? 8 : upper);
  }

  private Instruction quickArithmetic() {
    if (mode == Mode.ADDRESS_REGISTER) {
      return into(bit8 ? Operation.SUBA : Operation.ADDA, oneToEight(), Category.ANY);
    }
    return into(bit8 ? Operation.SUB : Operation.ADD, oneToEight(), Category.DATA_ALTERABLE);
  }

  private Instruction conditional() {
    int condition = Conditions.of(opcode);
    if (mode == Mode.ADDRESS_REGISTER) {
      Operand target = Operand.quick(reader.branchBase() + reader.word());
      return reader.finish(Operation.DBCC, Size.WORD, target, Operand.data(opcode), condition);
    }
    Operand destination = reader.operand(Size.BYTE, Category.DATA_ALTERABLE);
    return reader.finish(Operation.SCC, Size.BYTE, Operand.NONE, destination, condition);
  }

  private Instruction branch() {
    Size width = (byte) opcode == 0 ? Size.WORD : Size.BYTE;
    int displacement = width == Size.WORD ? reader.word() : (byte) opcode;
    Operand target = Operand.quick(reader.branchBase() + displacement);
    return (opcode & 0xF00) == 0x100
        ? reader.finish(Operation.BSR, width, target, Operand.NONE)
        : reader.finish(Operation.BCC, width, target, Operand.NONE, Conditions.of(opcode));
  }

  private Instruction orOrDivide() {
    if (!sized) {
      return wordIntoRegister(bit8 ? Operation.DIVS : Operation.DIVU);
    }
    return (opcode & 0x1F0) == 0x100
        ? extended(Operation.SBCD)
        : eitherWay(Operation.OR, Category.DATA);
  }

  private Instruction andOrMultiply() {
    if (!sized) {
      return wordIntoRegister(bit8 ? Operation.MULS : Operation.MULU);
    }
    return switch (opcode & 0x1F8) {
      case 0x100, 0x108 -> extended(Operation.ABCD);
      case 0x140 -> exchange(Operand.data(upper), Operand.data(opcode));
      case 0x148 -> exchange(Operand.address(upper), Operand.address(opcode));
      case 0x188 -> exchange(Operand.data(upper), Operand.address(opcode));
      default -> eitherWay(Operation.AND, Category.DATA);
    };
  }

  private Instruction exchange(Operand first, Operand second) {
    return reader.finish(Operation.EXG, Size.LONG, first, second);
  }

  private Instruction wordIntoRegister(Operation operation) {
    Operand source = reader.operand(Size.WORD, Category.DATA);
    return reader.finish(operation, Size.WORD, source, Operand.data(upper));
  }

  private Instruction arithmetic(Operation plain, Operation onAddress, Operation withExtend) {
    if (!sized) {
      return intoAddressRegister(onAddress);
    }
    return bit8 && mode.isRegister() ? extended(withExtend) : eitherWay(plain, Category.ANY);
  }

  private Instruction compareOrEor() {
    if (!sized) {
      return intoAddressRegister(Operation.CMPA);
    }
    if (!bit8) {
      return eitherWay(Operation.CMP, Category.ANY);
    }
    return mode == Mode.ADDRESS_REGISTER
        ? memoryToMemory(Operation.CMP, Mode.POSTINCREMENT)
        : into(Operation.EOR, Operand.data(upper), Category.DATA_ALTERABLE);
  }

  private Instruction eitherWay(Operation operation, Category sources) {
    return bit8
        ? into(operation, Operand.data(upper), Category.MEMORY_ALTERABLE)
        : reader.finish(operation, size, reader.operand(size, sources), Operand.data(upper));
  }

  private Instruction intoAddressRegister(Operation operation) {
    Size width = bit8 ? Size.LONG : Size.WORD;
    return reader.finish(
        operation, width, reader.operand(width, Category.ANY), Operand.address(upper));
  }

  private Instruction extended(Operation operation) {
    return mode == Mode.DATA_REGISTER
        ? reader.finish(operation, size, Operand.data(opcode), Operand.data(upper))
        : memoryToMemory(operation, Mode.PREDECREMENT);
  }

  private Instruction memoryToMemory(Operation operation, Mode both) {
    return reader.finish(
        operation, size, Operand.based(both, opcode, 0), Operand.based(both, upper, 0));
  }

  private Instruction registerShift() {
    Operand count = (opcode & 0x20) != 0 ? Operand.data(upper) : oneToEight();
    return reader.finish(shift((opcode >> 3) & 3), size, count, Operand.data(opcode));
  }

  private Instruction memoryShift() {
    if (upper > 3) {
      return illegal();
    }
    Operand destination = reader.operand(Size.WORD, Category.MEMORY_ALTERABLE);
    return reader.finish(shift(upper), Size.WORD, Operand.quick(1), destination);
  }

  private Operation shift(int kind) {
    return switch (kind) {
      case 0 -> bit8 ? Operation.ASL : Operation.ASR;
      case 1 -> bit8 ? Operation.LSL : Operation.LSR;
      case 2 -> bit8 ? Operation.ROXL : Operation.ROXR;
      default -> bit8 ? Operation.ROL : Operation.ROR;
    };
  }
}
