package precert.emulator;

/**
 * A decoded instruction.
 *
 * @param operation what it does
 * @param size the width of its operands
 * @param source what it only reads; a branch's target
 * @param destination what it changes or tests
 * @param condition bit n is set if the instruction's condition holds when NZVC is n
 * @param length its size in bytes
 * @param cycles the part of its cost that does not depend on data
 */
record Instruction(
    Operation operation,
    Size size,
    Operand source,
    Operand destination,
    int condition,
    int length,
    int cycles) {
  static final int MAX_LENGTH = 10;

  boolean conditionHolds(int ccr) {
    return ((condition >> (ccr & 15)) & 1) != 0;
  }
}
