package precert.checker.m68k;

import precert.checker.symbolic.Size;

/** An addressing mode with its fields. Registers are numbered from d0 = 0 to a7 = 15. */
public sealed interface Operand {
  record None() implements Operand {}

  record Register(int number) implements Operand {}

  /** An own address is so far from {@code image}. */
  record Immediate(int value, boolean isOwnAddress) implements Operand {}

  /** Also {@code d(pc)}, and a branch's target. */
  record Absolute(Immediate address) implements Operand {}

  /** Also {@code (An)}. */
  record Displaced(int register, int offset) implements Operand {}

  record PostIncrement(int register) implements Operand {}

  record PreDecrement(int register) implements Operand {}

  /** An index added to a {@link Displaced} base, or for {@code d(pc,Xn)} to an {@link Absolute}. */
  record Indexed(Operand base, int index, Size indexSize) implements Operand {}
}
