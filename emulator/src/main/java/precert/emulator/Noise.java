package precert.emulator;

/** Arbitrary values, the same in every run, for whatever a real machine leaves undefined. */
final class Noise {
  static final int ALL_BUT_STACK_POINTER = 0x7FFF;

  private Noise() {}

  static int word(long seed) {
    long mixed = (seed + 1) * 0x9E37_79B9_7F4A_7C15L;
    return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58_476D_1CE4_E5B9L) >>> 32);
  }

  /** Destroys the condition codes, and the registers whose bits are set, from d0 in bit 0 on. */
  static void inRegisters(Processor processor, int mask) {
    for (int register = 0; register < Operand.SP; register++) {
      if (((mask >> register) & 1) != 0) {
        processor.operands.set(register, word(16 * processor.cycles() + register));
      }
    }
    processor.alu.setCcr(word(processor.cycles()));
  }

  /** Uses so many bytes of the caller's stack, which must have them. */
  static void onStack(Processor processor, Memory memory, int bytes) {
    int sp = processor.operands.get(Operand.SP);
    for (int address = sp - 4; address >= sp - bytes; address -= 4) {
      memory.write(address, Size.LONG, word(address + processor.cycles()));
    }
  }
}
