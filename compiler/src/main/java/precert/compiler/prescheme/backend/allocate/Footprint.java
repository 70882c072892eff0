package precert.compiler.prescheme.backend.allocate;

import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;

/**
 * What an instruction touches, as sets of registers with three more members. A register of which it
 * writes only a part is also read.
 */
record Footprint(int reads, int writes) {
  static final int CODES = 1 << 16;
  static final int FRAME = 1 << 17;
  static final int MEMORY = 1 << 18;

  /** What no other instruction may pass. It reads some registers and destroys others. */
  static Footprint barrier(int reads, int destroys) {
    int state = FRAME | MEMORY | Register.A7.mask();
    return new Footprint(reads | state, destroys | state | CODES);
  }

  /** Of anything but a call or a return, whose registers only its linkage knows. */
  static Footprint of(Item item) {
    if (item instanceof Item.JumpTable table) {
      return barrier(table.index().mask(), table.index().mask());
    }
    if (!(item instanceof Item.Plain it)) {
      return new Footprint(0, 0);
    }
    Opcode opcode = it.opcode();
    EffectiveAddress target = it.destination();
    int reads = reading(it.source()) & (opcode == Opcode.LEA ? ~MEMORY : -1);
    int writes = stepped(it.source()) | stepped(target);
    boolean overwrites = opcode == Opcode.LEA || (opcode == Opcode.MOVE && it.size() == Size.LONG);
    reads |= overwrites && target instanceof Register ? 0 : reading(target);
    if (opcode.onlyTests()) {
      return new Footprint(reads, writes | CODES);
    } else if (opcode == Opcode.EXG) {
      return new Footprint(reads, reads);
    } else if (target instanceof Register register) {
      return new Footprint(reads, writes | register.mask() | (register.isData() ? CODES : 0));
    }
    return new Footprint(reads, writes | (reading(target) & (FRAME | MEMORY)) | CODES);
  }

  /** What it takes to read an operand. */
  static int reading(@Nullable EffectiveAddress operand) {
    if (operand instanceof Register register) {
      return register.mask();
    } else if (operand instanceof EffectiveAddress.Indexed indexed) {
      return through(indexed.base()) | indexed.index().mask();
    } else if (operand instanceof EffectiveAddress.Indirect indirect) {
      return through(indirect.base());
    } else if (stepped(operand) != 0) {
      return through(Register.firstOf(stepped(operand)));
    }
    return operand instanceof EffectiveAddress.Absolute ? MEMORY : 0;
  }

  private static int through(Register base) {
    return base.mask() | (base == Register.A7 ? FRAME : MEMORY);
  }

  /** The register that an addressing mode moves, as a set. */
  static int stepped(@Nullable EffectiveAddress operand) {
    if (operand instanceof EffectiveAddress.PostIncrement it) {
      return it.base().mask();
    }
    return operand instanceof EffectiveAddress.PreDecrement it ? it.base().mask() : 0;
  }

  int touches() {
    return reads | writes;
  }

  /** What is live before it, given what is live after. */
  int before(int live) {
    return (live & ~writes) | reads;
  }
}
