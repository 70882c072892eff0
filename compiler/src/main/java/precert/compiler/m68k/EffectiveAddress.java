package precert.compiler.m68k;

/** An operand, by addressing mode. */
public sealed interface EffectiveAddress
    permits Register,
        EffectiveAddress.Indirect,
        EffectiveAddress.PostIncrement,
        EffectiveAddress.PreDecrement,
        EffectiveAddress.Indexed,
        EffectiveAddress.Absolute,
        EffectiveAddress.Immediate,
        EffectiveAddress.AddressOf {
  /** The displacement has 16 bits. */
  record Indirect(Register base, int displacement) implements EffectiveAddress {}

  record PostIncrement(Register base) implements EffectiveAddress {}

  record PreDecrement(Register base) implements EffectiveAddress {}

  /** The index has 32 bits and the displacement 8. */
  record Indexed(Register base, Register index, int displacement) implements EffectiveAddress {}

  record Absolute(int address) implements EffectiveAddress {}

  record Immediate(int value) implements EffectiveAddress {}

  /** An immediate whose value is the address of some code. */
  record AddressOf(Label label) implements EffectiveAddress {}
}
