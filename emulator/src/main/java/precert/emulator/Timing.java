package precert.emulator;

/** What instructions cost, in clock cycles of a 68000 whose memory has no wait states. */
final class Timing {
  private Timing() {}

  /** The least that an instruction costs. The processor adds what depends on the data. */
  static int fixedCycles(Operation operation, Size size, Operand source, Operand destination) {
    Mode from = source.mode();
    Mode to = destination.mode();
    boolean isLong = size == Size.LONG;
    int operands = access(from, size) + access(to, size);
    int inMemory = operands + (isLong ? 12 : 8);
    return switch (operation) {
      case MOVE, MOVEA -> 4 + operands - (to == Mode.PREDECREMENT ? 2 : 0);
      case ADD, SUB, AND, OR, EOR ->
          to.isMemory() ? inMemory : operands + (isLong ? longArithmetic(from) : 4);
      case ADDA, SUBA -> operands + (isLong ? longArithmetic(from) : 8);
      case CMP -> operands + (isLong && !to.isMemory() ? 6 : 4);
      case CMPA, EXG -> operands + 6;
      case ADDX, SUBX -> to.isMemory() ? (isLong ? 30 : 18) : (isLong ? 8 : 4);
      case ABCD, SBCD -> to.isMemory() ? 18 : 6;
      case CLR, NEG, NEGX, NOT -> to.isMemory() ? inMemory : (isLong ? 6 : 4);
      case NBCD, MOVE_FROM_SR -> to.isMemory() ? inMemory : 6;
      case SCC -> to.isMemory() ? inMemory : 4;
      case TAS -> to.isMemory() ? operands + 10 : 4;
      case TST, EXT, SWAP, NOP, TRAPV, STOP -> operands + 4;
      case ASL, ASR, LSL, LSR, ROL, ROR, ROXL, ROXR -> to.isMemory() ? inMemory : (isLong ? 8 : 6);
      case BTST -> bitOperands(from, to) + (to.isMemory() ? 4 : 6);
      case BCHG, BSET -> bitOperands(from, to) + (to.isMemory() ? 8 : 6);
      case BCLR -> bitOperands(from, to) + 8;
      case MULU, MULS -> operands + 38;
      case DIVU, DIVS -> operands;
      case CHK -> operands + 10;
      case MOVE_TO_CCR, MOVE_TO_SR -> operands + 12;
      case MOVEM_LOAD -> 12 + multiple(from, destination.value(), size);
      case MOVEM_STORE -> 8 + multiple(to, source.value(), size);
      case MOVEP_LOAD, MOVEP_STORE -> isLong ? 24 : 16;
      case LEA -> loadAddress(from);
      case PEA -> loadAddress(from) + 8;
      case JMP -> jump(from);
      case JSR -> jump(from) + 8;
      case BCC -> 8;
      case DBCC -> 10;
      case UNLK -> 12;
      case LINK, RTS -> 16;
      case BSR -> 18;
      case RTR, AND_TO_CCR, OR_TO_CCR, EOR_TO_CCR -> 20;
      case TRAP, PRIVILEGED, ILLEGAL -> 34;
    };
  }

  /** The time to work out an effective address and read the operand there. */
  private static int access(Mode mode, Size size) {
    int secondWord = size == Size.LONG ? 4 : 0;
    return switch (mode) {
      case DATA_REGISTER, ADDRESS_REGISTER, QUICK, INVALID -> 0;
      case INDIRECT, POSTINCREMENT, IMMEDIATE -> 4 + secondWord;
      case PREDECREMENT -> 6 + secondWord;
      case DISPLACEMENT, ABSOLUTE_WORD, PC_DISPLACEMENT -> 8 + secondWord;
      case INDEXED, PC_INDEXED -> 10 + secondWord;
      case ABSOLUTE_LONG -> 12 + secondWord;
    };
  }

  private static int longArithmetic(Mode source) {
    return source.isMemory() ? 6 : 8;
  }

  private static int bitOperands(Mode number, Mode target) {
    return access(number, Size.BYTE) + access(target, Size.BYTE);
  }

  private static int multiple(Mode mode, int mask, Size size) {
    int address = mode == Mode.PREDECREMENT ? 0 : access(mode, Size.WORD) - 4;
    return address + 2 * size.bytes * Integer.bitCount(mask);
  }

  private static int loadAddress(Mode mode) {
    return mode == Mode.INDEXED || mode == Mode.PC_INDEXED ? 12 : access(mode, Size.WORD);
  }

  private static int jump(Mode mode) {
    return switch (mode) {
      case INDIRECT -> 8;
      case ABSOLUTE_LONG -> 12;
      case INDEXED, PC_INDEXED -> 14;
      default -> 10;
    };
  }

  /** Two cycles for each one bit of the source word. */
  static int unsignedMultiply(int source) {
    return 2 * Integer.bitCount(source & 0xFFFF);
  }

  /** Two cycles for each bit of the source word that differs from the one below it. */
  static int signedMultiply(int source) {
    return unsignedMultiply(source ^ (source << 1));
  }

  /** Follows the first fifteen steps of the microcode's shift-and-subtract loop. */
  static int unsignedDivide(int dividend, int divisor) {
    if (dividend >>> 16 >= divisor) {
      return 10;
    }
    long remainder = Integer.toUnsignedLong(dividend);
    long subtrahend = (long) divisor << 16;
    int cycles = 76;
    for (int step = 0; step < 15; step++) {
      remainder <<= 1;
      if (remainder < subtrahend) {
        cycles += 4;
      } else {
        cycles += remainder >>> 32 == 0 ? 2 : 0;
        remainder -= subtrahend;
      }
    }
    return cycles;
  }

  /** A cost that depends on the signs, and two cycles for each zero in the quotient's top bits. */
  static int signedDivide(int dividend, int divisor) {
    long quotient = Math.abs((long) dividend) / Math.abs(divisor);
    if (quotient > 0xFFFF) {
      return dividend < 0 ? 18 : 16;
    }
    int signs = dividend < 0 ? (divisor < 0 ? 124 : 126) : (divisor < 0 ? 122 : 120);
    return signs + 2 * (15 - Long.bitCount(quotient >> 1));
  }
}
