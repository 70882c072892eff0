package precert.emulator;

/**
 * Executes instructions and counts their cycles. Whatever ends a run is thrown as a {@link Halt}.
 */
final class Processor {
  final Operands operands;
  final Alu alu = new Alu();

  private final CodeCache code;
  private final Environment environment;
  private int pc;
  private int current;
  private long cycles;
  private int stackTop;
  private int stackSize;
  private int deepestStack;

  Processor(Environment environment) {
    this.operands = new Operands(environment.memory());
    this.code = new CodeCache(environment.memory());
    this.environment = environment;
  }

  int pc() {
    return pc;
  }

  void setPc(int address) {
    pc = address;
    current = address;
  }

  /** The address of the last instruction begun. After a wild jump, that is the jump. */
  int current() {
    return current;
  }

  long cycles() {
    return cycles;
  }

  /** From now on a stack pointer within so many bytes below the top counts as use of the stack. */
  void watchStack(int top, int size) {
    stackTop = top;
    stackSize = size;
  }

  /** The farthest that the stack pointer has been below that top, in bytes. */
  int deepestStack() {
    return deepestStack;
  }

  void step() {
    Instruction instruction = code.at(pc);
    current = pc;
    pc += instruction.length();
    cycles += instruction.cycles();
    execute(instruction);
    int depth = stackTop - operands.get(Operand.SP);
    if (depth > deepestStack && depth <= stackSize) {
      deepestStack = depth;
    }
  }

  /** The operations that compiled code mostly uses, kept apart so that the JIT inlines them. */
  private void execute(Instruction instruction) {
    Operand source = instruction.source();
    Operand destination = instruction.destination();
    Size size = instruction.size();
    int register = destination.register();
    switch (instruction.operation()) {
      case MOVE -> operands.write(destination, size, alu.test(operands.read(source, size), size));
      case MOVEA -> operands.set(register, signed(source, size));
      case LEA -> operands.set(register, operands.address(source, size));
      case ADDA -> addToRegister(register, signed(source, size));
      case SUBA -> addToRegister(register, -signed(source, size));
      case CMP -> {
        int right = operands.read(source, size);
        alu.compare(operands.read(destination, size), right, size);
      }
      case CMPA -> {
        int right = signed(source, size);
        alu.compare(operands.get(register), right, Size.LONG);
      }
      case TST -> alu.test(operands.read(destination, size), size);
      case BCC -> branch(instruction);
      case DBCC -> decrementAndBranch(instruction);
      case JMP -> pc = operands.address(source, size);
      case BSR, JSR -> call(operands.address(source, size));
      case RTS -> pc = operands.pop(Size.LONG);
      case ADD, SUB, AND, OR, EOR, CLR, NEG, NOT, EXT, SWAP, ADDX, SUBX, NEGX, ABCD, SBCD, NBCD -> {
        int right = operands.read(source, size);
        int left = operands.load(destination, size);
        operands.store(destination, size, compute(instruction.operation(), left, right, size));
      }
      case ASL, ASR, LSL, LSR, ROL, ROR, ROXL, ROXR -> shift(instruction);
      default -> executeRare(instruction);
    }
  }

  private void executeRare(Instruction instruction) {
    Operand source = instruction.source();
    Operand destination = instruction.destination();
    Size size = instruction.size();
    int register = destination.register();
    switch (instruction.operation()) {
      case MOVEM_LOAD -> operands.loadMultiple(source, destination.value(), size);
      case MOVEM_STORE -> operands.storeMultiple(source.value(), destination, size);
      case MOVEP_LOAD ->
          operands.write(destination, size, operands.readAlternateBytes(source, size));
      case MOVEP_STORE ->
          operands.writeAlternateBytes(destination, size, operands.read(source, size));
      case PEA -> operands.push(operands.address(source, size));
      case EXG -> operands.exchange(source.register(), register);
      case LINK -> operands.link(register, source.value());
      case UNLK -> operands.unlink(register);
      case MULU, MULS -> multiply(instruction);
      case DIVU, DIVS -> divide(instruction);
      case BTST, BCHG, BCLR, BSET -> bit(instruction);
      case SCC -> setByCondition(instruction);
      case TAS ->
          operands.store(
              destination, size, alu.test(operands.load(destination, size), size) | 0x80);
      case MOVE_TO_CCR -> alu.setCcr(operands.read(source, size));
      case MOVE_TO_SR -> {
        faultIf(!environment.isSupervisor(), FaultKind.PRIVILEGED_INSTRUCTION);
        alu.setCcr(operands.read(source, size));
      }
      case STOP -> {
        faultIf(!environment.isSupervisor(), FaultKind.PRIVILEGED_INSTRUCTION);
        throw new Halt(new Outcome.Exited(operands.get(1) & 0xFF));
      }
      case MOVE_FROM_SR -> operands.write(destination, size, alu.ccr());
      case AND_TO_CCR -> alu.setCcr(alu.ccr() & source.value());
      case OR_TO_CCR -> alu.setCcr(alu.ccr() | source.value());
      case EOR_TO_CCR -> alu.setCcr(alu.ccr() ^ source.value());
      case RTR -> {
        alu.setCcr(operands.pop(Size.WORD));
        pc = operands.pop(Size.LONG);
      }
      case CHK -> checkBounds((short) operands.get(register), signed(source, size));
      case TRAP -> environment.trap(source.value(), this);
      case TRAPV -> faultIf((alu.ccr() & Alu.V) != 0, FaultKind.OVERFLOW_TRAP);
      case NOP -> {}
      case PRIVILEGED -> throw Halt.fault(FaultKind.PRIVILEGED_INSTRUCTION, current);
      default -> throw Halt.fault(FaultKind.ILLEGAL_INSTRUCTION, current);
    }
  }

  private int signed(Operand operand, Size size) {
    return size.signExtend(operands.read(operand, size));
  }

  private void addToRegister(int register, int amount) {
    operands.set(register, operands.get(register) + amount);
  }

  private int compute(Operation operation, int left, int right, Size size) {
    return switch (operation) {
      case ADD -> alu.add(left, right, size);
      case SUB -> alu.subtract(left, right, size);
      case AND -> alu.test(left & right, size);
      case OR -> alu.test(left | right, size);
      case EOR -> alu.test(left ^ right, size);
      case CLR -> alu.test(0, size);
      case NEG -> alu.subtract(0, left, size);
      case NOT -> alu.test(~left, size);
      case EXT -> alu.test(size == Size.WORD ? (byte) left : (short) left, size);
      case SWAP -> alu.test(Integer.rotateLeft(left, 16), size);
      case ADDX -> alu.addExtended(left, right, size);
      case SUBX -> alu.subtractExtended(left, right, size);
      case NEGX -> alu.subtractExtended(0, left, size);
      case ABCD -> alu.addDecimal(left, right);
      case SBCD -> alu.subtractDecimal(left, right);
      default -> alu.subtractDecimal(0, left);
    };
  }

  private void shift(Instruction instruction) {
    Operand destination = instruction.destination();
    Size size = instruction.size();
    int count = operands.read(instruction.source(), size) & 63;
    int value = operands.load(destination, size);
    int result =
        switch (instruction.operation()) {
          case ASL -> alu.arithmeticShiftLeft(value, count, size);
          case ASR -> alu.arithmeticShiftRight(value, count, size);
          case LSL -> alu.shiftLeft(value, count, size);
          case LSR -> alu.shiftRight(value, count, size);
          case ROL -> alu.rotate(value, count, size);
          case ROR -> alu.rotate(value, -count, size);
          case ROXL -> alu.rotateExtended(value, count, size);
          default -> alu.rotateExtended(value, -count, size);
        };
    operands.store(destination, size, result);
    if (destination.mode() == Mode.DATA_REGISTER) {
      cycles += 2L * count;
    }
  }

  private void call(int target) {
    operands.push(pc);
    pc = target;
  }

  private void branch(Instruction instruction) {
    if (instruction.conditionHolds(alu.ccr())) {
      pc = instruction.source().value();
      cycles += 2;
    } else if (instruction.size() == Size.WORD) {
      cycles += 4;
    }
  }

  private void decrementAndBranch(Instruction instruction) {
    if (instruction.conditionHolds(alu.ccr())) {
      cycles += 2;
      return;
    }
    int count = (short) operands.get(instruction.destination().register());
    operands.write(instruction.destination(), Size.WORD, count - 1);
    if (count == 0) {
      cycles += 4;
    } else {
      pc = instruction.source().value();
    }
  }

  private void setByCondition(Instruction instruction) {
    boolean holds = instruction.conditionHolds(alu.ccr());
    operands.write(instruction.destination(), Size.BYTE, holds ? -1 : 0);
    if (holds && instruction.destination().mode() == Mode.DATA_REGISTER) {
      cycles += 2;
    }
  }

  private void multiply(Instruction instruction) {
    int register = instruction.destination().register();
    int right = operands.read(instruction.source(), Size.WORD);
    int left = operands.get(register);
    boolean signed = instruction.operation() == Operation.MULS;
    int product = signed ? (short) left * (short) right : (left & 0xFFFF) * (right & 0xFFFF);
    operands.set(register, alu.test(product, Size.LONG));
    cycles += signed ? Timing.signedMultiply(right) : Timing.unsignedMultiply(right);
  }

  private void divide(Instruction instruction) {
    int register = instruction.destination().register();
    int divisor = signed(instruction.source(), Size.WORD);
    int dividend = operands.get(register);
    faultIf(divisor == 0, FaultKind.DIVISION_BY_ZERO);
    if (instruction.operation() == Operation.DIVS) {
      operands.set(register, alu.divide(dividend, divisor, true));
      cycles += Timing.signedDivide(dividend, divisor);
    } else {
      operands.set(register, alu.divide(Integer.toUnsignedLong(dividend), divisor & 0xFFFF, false));
      cycles += Timing.unsignedDivide(dividend, divisor & 0xFFFF);
    }
  }

  private void bit(Instruction instruction) {
    Operand destination = instruction.destination();
    Size size = instruction.size();
    int number = operands.read(instruction.source(), size) & (size.bits - 1);
    int bit = 1 << number;
    if (instruction.operation() == Operation.BTST) {
      alu.setZero((operands.read(destination, size) & bit) == 0);
      return;
    }
    int value = operands.load(destination, size);
    alu.setZero((value & bit) == 0);
    int result =
        switch (instruction.operation()) {
          case BCHG -> value ^ bit;
          case BCLR -> value & ~bit;
          default -> value | bit;
        };
    operands.store(destination, size, result);
    if (number >= 16) {
      cycles += 2;
    }
  }

  private void checkBounds(int value, int bound) {
    alu.test(value, Size.WORD);
    faultIf(value < 0 || value > bound, FaultKind.BOUNDS_TRAP);
  }

  private void faultIf(boolean condition, FaultKind kind) {
    if (condition) {
      throw Halt.fault(kind, current);
    }
  }
}
