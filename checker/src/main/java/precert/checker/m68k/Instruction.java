package precert.checker.m68k;

/**
 * A decoded instruction, which works on 1, 2 or 4 bytes and is followed by the address {@code
 * next}. Quick, immediate and address forms are the plain operation on such operands. A lone
 * operand is the destination, except that a branch, jump or call has its target as the source.
 */
public record Instruction(
    Operation operation, int size, Operand source, Operand destination, int next) {

  /** {@code bra} is a {@code JMP} and {@code bsr} a {@code JSR}. */
  public enum Operation {
    MOVE,
    LEA,
    EXG,
    SWAP,
    EXT,
    CLR,
    TST,
    NEG,
    NOT,
    ADD,
    SUB,
    CMP,
    AND,
    OR,
    EOR,
    LSL,
    LSR,
    ASR,
    BTST,
    /** Its destination is the condition's number, as an immediate. */
    BCC,
    JMP,
    JSR,
    RTS,
    NOP,
    TRAP
  }

  /** {@code (An)} is {@code DISPLACED} by 0, and {@code d(pc)} is {@code ABSOLUTE}. */
  public enum Mode {
    REGISTER,
    IMMEDIATE,
    ABSOLUTE,
    DISPLACED,
    POSTINCREMENT,
    PREDECREMENT,
    INDEXED,
    /** {@code d(pc,Xn)}, whose value is the table's address. */
    TABLE
  }

  /** Registers are numbered from d0 = 0 to a7 = 15. Fields that the mode has no use for are 0. */
  public record Operand(Mode mode, int register, int value, int index, int indexSize) {
    public Operand(Mode mode, int register, int value) {
      this(mode, register, value, 0, 0);
    }
  }

  /** What this instruction comes to when its jump table has that index. */
  public Instruction withIndex(int index, Text text) {
    int entry = source.value + (source.indexSize == 2 ? (short) index : index);
    Operand known =
        operation == Operation.JMP || operation == Operation.JSR
            ? new Operand(Mode.ABSOLUTE, 0, entry)
            : new Operand(Mode.IMMEDIATE, 0, text.read(entry, size));
    return new Instruction(operation, size, known, destination, next);
  }
}
