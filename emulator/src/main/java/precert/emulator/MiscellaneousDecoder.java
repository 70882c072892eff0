package precert.emulator;

/** Decodes the opcodes from 0x4000 to 0x4FFF, which have little in common. */
final class MiscellaneousDecoder {
  private final InstructionReader reader;
  private final int opcode;
  private final boolean onDataRegister;

  MiscellaneousDecoder(InstructionReader reader) {
    this.reader = reader;
    this.opcode = reader.opcode();
    this.onDataRegister = Mode.of(opcode) == Mode.DATA_REGISTER;
  }

  Instruction instruction() {
    return switch (opcode & 0x1C0) {
      case 0x1C0 -> from(Operation.LEA, Category.CONTROL, Operand.address(opcode >> 9));
      case 0x180 -> from(Operation.CHK, Category.DATA, Operand.data(opcode >> 9));
      default -> withOneOperand();
    };
  }

  private Instruction withOneOperand() {
    Size size = Decoder.sizeOf(opcode);
    return switch (opcode & 0xFC0) {
      case 0x000, 0x040, 0x080 -> on(Operation.NEGX, size);
      case 0x0C0 -> on(Operation.MOVE_FROM_SR, Size.WORD);
      case 0x200, 0x240, 0x280 -> on(Operation.CLR, size);
      case 0x400, 0x440, 0x480 -> on(Operation.NEG, size);
      case 0x4C0 -> from(Operation.MOVE_TO_CCR, Category.DATA, Operand.NONE);
      case 0x600, 0x640, 0x680 -> on(Operation.NOT, size);
      case 0x6C0 -> from(Operation.MOVE_TO_SR, Category.DATA, Operand.NONE);
      case 0x800 -> on(Operation.NBCD, Size.BYTE);
      case 0x840 ->
          onDataRegister
              ? on(Operation.SWAP, Size.LONG)
              : from(Operation.PEA, Category.CONTROL, Operand.NONE);
      case 0x880 -> onDataRegister ? on(Operation.EXT, Size.WORD) : storeMultiple(Size.WORD);
      case 0x8C0 -> onDataRegister ? on(Operation.EXT, Size.LONG) : storeMultiple(Size.LONG);
      case 0xA00, 0xA40, 0xA80 -> on(Operation.TST, size);
      case 0xAC0 -> on(Operation.TAS, Size.BYTE);
      case 0xC80 -> loadMultiple(Size.WORD);
      case 0xCC0 -> loadMultiple(Size.LONG);
      case 0xE40 -> control();
      case 0xE80 -> from(Operation.JSR, Category.CONTROL, Operand.NONE);
      case 0xEC0 -> from(Operation.JMP, Category.CONTROL, Operand.NONE);
      default -> reader.finish(Operation.ILLEGAL);
    };
  }

  private Instruction on(Operation operation, Size size) {
    return reader.finish(
        operation, size, Operand.NONE, reader.operand(size, Category.DATA_ALTERABLE));
  }

  private Instruction from(Operation operation, Category category, Operand destination) {
    return reader.finish(operation, Size.WORD, reader.operand(Size.WORD, category), destination);
  }

  private Instruction storeMultiple(Size size) {
    Operand mask = Operand.quick(reader.word() & 0xFFFF);
    Operand place = reader.operand(size, Category.CONTROL_ALTERABLE_OR_PREDECREMENT);
    return reader.finish(Operation.MOVEM_STORE, size, mask, place);
  }

  private Instruction loadMultiple(Size size) {
    Operand mask = Operand.quick(reader.word() & 0xFFFF);
    Operand place = reader.operand(size, Category.CONTROL_OR_POSTINCREMENT);
    return reader.finish(Operation.MOVEM_LOAD, size, place, mask);
  }

  private Instruction control() {
    return switch (opcode & 0x38) {
      case 0x00, 0x08 ->
          reader.finish(Operation.TRAP, Size.WORD, Operand.quick(opcode & 15), Operand.NONE);
      case 0x10 ->
          reader.finish(
              Operation.LINK, Size.WORD, Operand.quick(reader.word()), Operand.address(opcode));
      case 0x18 -> reader.finish(Operation.UNLK, Size.LONG, Operand.NONE, Operand.address(opcode));
      case 0x20, 0x28 -> reader.finish(Operation.PRIVILEGED); // move usp
      default ->
          opcode == 0x4E72
              ? reader.finish(Operation.STOP, Size.WORD, Operand.quick(reader.word()), Operand.NONE)
              : reader.finish(withoutOperands());
    };
  }

  private Operation withoutOperands() {
    return switch (opcode) {
      case 0x4E70, 0x4E73 -> Operation.PRIVILEGED; // reset, rte
      case 0x4E71 -> Operation.NOP;
      case 0x4E75 -> Operation.RTS;
      case 0x4E76 -> Operation.TRAPV;
      case 0x4E77 -> Operation.RTR;
      default -> Operation.ILLEGAL;
    };
  }
}
