package precert.checker.m68k;

import precert.checker.symbolic.Size;

/**
 * A decoded instruction, which is followed by the address {@code next}. Quick, immediate and
 * address forms are the plain operation on such operands. A lone operand is the destination, except
 * that a branch, jump or call has its target as the source.
 *
 * @param size that of the source, where the two operands differ
 * @param when the condition of {@code BCC}; otherwise {@code T}
 */
public record MachineInstruction(
    Operation operation, Size size, Operand source, Operand destination, When when, int next) {

  /** {@code bra} is a {@code JMP}, {@code bsr} a {@code JSR} and {@code cmpm} a {@code CMP}. */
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
    MULU,
    MULS,
    DIVU,
    LSL,
    LSR,
    ASR,
    ROL,
    ROR,
    BTST,
    NOP,
    BCC,
    DBRA,
    JMP,
    JSR,
    RTS,
    TRAP
  }

  /** The 68000's conditions, in the order of their encodings. */
  public enum When {
    T,
    F,
    HI,
    LS,
    CC,
    CS,
    NE,
    EQ,
    VC,
    VS,
    PL,
    MI,
    GE,
    LT,
    GT,
    LE
  }

  /** What this comes to when its source is the entry of a table at a nominal address. */
  public MachineInstruction withEntry(int address, Text text) {
    Operand known =
        operation == Operation.JMP || operation == Operation.JSR
            ? new Operand.Absolute(new Operand.Immediate(address, true))
            : text.constant(address, size);
    return new MachineInstruction(operation, size, known, destination, when, next);
  }
}
