package precert.compiler.m68k;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of assembly language. */
public sealed interface Item {
  /** An instruction of fixed length. A lone operand is the destination. */
  record Plain(
      Opcode opcode,
      Size size,
      @Nullable EffectiveAddress source,
      @Nullable EffectiveAddress destination)
      implements Item {
    public static Plain of(Opcode opcode, EffectiveAddress source, EffectiveAddress destination) {
      return new Plain(opcode, Size.LONG, source, destination);
    }

    public static Plain of(Opcode opcode, EffectiveAddress destination) {
      return new Plain(opcode, Size.LONG, null, destination);
    }

    public static Plain of(Opcode opcode) {
      return new Plain(opcode, Size.LONG, null, null);
    }
  }

  /** An instruction whose length depends on the distance to its target. */
  sealed interface Transfer extends Item {
    Label target();
  }

  record Branch(Condition condition, Label target) implements Transfer {}

  /** Takes 1 from the low half of a data register, and branches unless that was 0. */
  record CountDown(Register counter, Label target) implements Transfer {}

  record Jump(Label target) implements Transfer {}

  record Subroutine(Label target) implements Transfer {}

  /** Jumps to a target. The low half of {@code index} is twice its position, and is destroyed. */
  record JumpTable(Register index, List<Label> targets) implements Item {}

  record Mark(Label label) implements Item {}

  /** The next call or jump is to a procedure value that takes so many arguments. */
  record Arity(int count) implements Item {}

  /** The next instruction reads a device, and not memory. */
  record DeviceRead() implements Item {}

  /** The instruction before ends the program. */
  record End() implements Item {}

  /** A comment for the listing. */
  record Note(String text) implements Item {}

  /** The code that follows was compiled from this PAL instruction. */
  record Provenance(int point) implements Item {}
}
