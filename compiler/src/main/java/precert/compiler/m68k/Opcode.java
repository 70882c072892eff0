package precert.compiler.m68k;

import java.util.Locale;

/** A family of instructions. The encoder picks the member: {@code ADD} may become {@code addq}. */
public enum Opcode {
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
  ROL,
  ROR,
  MULU,
  MULS,
  DIVU,
  BTST,
  JMP,
  JSR,
  RTS,
  NOP,
  TRAP;

  final String spelling = name().toLowerCase(Locale.ROOT);

  /** Whether its operands have 16 bits, and its result 32. */
  public boolean fillsRegister() {
    return this == MULU || this == MULS || this == DIVU;
  }

  /** Whether it sets the condition codes and leaves its destination as it was. */
  public boolean onlyTests() {
    return this == CMP || this == TST || this == BTST;
  }
}
