package precert.compiler.m68k;

/** An operand, by addressing mode. */
public sealed interface EffectiveAddress
    permits Register,
        EffectiveAddress.Indirect,
        EffectiveAddress.PostIncrement,
        EffectiveAddress.PreDecrement,
        EffectiveAddress.Indexed,
        EffectiveAddress.Absolute,
        EffectiveAddress.Relative,
        EffectiveAddress.Immediate,
        EffectiveAddress.AddressOf {
  /** The displacement has 16 bits. */
  record Indirect(Register base, int displacement) implements EffectiveAddress {}

  record PostIncrement(Register base) implements EffectiveAddress {}

  record PreDecrement(Register base) implements EffectiveAddress {}

  /** The displacement has 8 bits. An index of 16 has its sign extended. */
  record Indexed(Register base, Register index, Size indexSize, int displacement)
      implements EffectiveAddress {
    public Indexed(Register base, Register index, int displacement) {
      this(base, index, Size.LONG, displacement);
    }
  }

  record Absolute(int address) implements EffectiveAddress {}

  /** An address within 16 bits of the program counter, which is at the operand's own word. */
  record Relative(int address, int counter) implements EffectiveAddress {}

  record Immediate(int value) implements EffectiveAddress {}

  /** An immediate whose value is the address of some code. */
  record AddressOf(Label label) implements EffectiveAddress {}
}
