package precert.compiler.prescheme.pure;

/** The rules that figure 3 gets wrong. The concrete machine can follow them as printed. */
enum Misprint {
  /** It sets sp to N - 1, but the empty stack is sp = N. */
  TAIL_CALL,
  /** It leaves its index on the stack. */
  JMP,
  /** It puts the first procedure at the highest address, where the last belongs. */
  SPREAD
}
