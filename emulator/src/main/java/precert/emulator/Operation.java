package precert.emulator;

/** What an instruction does. Immediate and quick forms share the operation of the plain form. */
enum Operation {
  MOVE, MOVEA, MOVEM_LOAD, MOVEM_STORE, MOVEP_LOAD, MOVEP_STORE, LEA, PEA, EXG, LINK, UNLK,
  ADD, ADDA, ADDX, SUB, SUBA, SUBX, CMP, CMPA, NEG, NEGX, CLR, TST, EXT, SWAP,
  MULU, MULS, DIVU, DIVS, ABCD, SBCD, NBCD,
  AND, OR, EOR, NOT, TAS, SCC, BTST, BCHG, BCLR, BSET,
  ASL, ASR, LSL, LSR, ROL, ROR, ROXL, ROXR,
  BCC, BSR, DBCC, JMP, JSR, RTS, RTR, NOP,
  MOVE_TO_CCR, MOVE_FROM_SR, AND_TO_CCR, OR_TO_CCR, EOR_TO_CCR,
  CHK, TRAP, TRAPV, PRIVILEGED, ILLEGAL
}
