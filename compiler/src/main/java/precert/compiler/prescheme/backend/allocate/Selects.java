package precert.compiler.prescheme.backend.allocate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;

/** Spares the jump in a choice between two moves to one register, by making one before the test. */
final class Selects {
  private Selects() {}

  static void hoist(List<CodeBlock> blocks) {
    for (CodeBlock block : blocks) {
      if (block.taken != null
          && block.next != null
          && block.taken.next != null
          && block.taken.next == block.next.next) {
        boolean likelier =
            onlyMove(block.next) == null
                || (onlyMove(block.taken) != null && block.taken.frequency >= block.next.frequency);
        hoist(block, likelier ? block.taken : block.next, likelier ? block.next : block.taken);
      }
    }
  }

  private static void hoist(CodeBlock block, CodeBlock emptied, CodeBlock other) {
    Item.Plain move = onlyMove(emptied);
    Item.Plain otherMove = firstMove(other);
    int last = block.items.size() - 1;
    if (move != null
        && otherMove != null
        && move.destination() instanceof Register target
        && otherMove.destination() == target
        && !mentions(otherMove.source(), target)
        && last >= 0
        && block.items.get(last) instanceof Item.Plain test
        && test.opcode().onlyTests()
        && !mentions(test.source(), target)
        && !mentions(test.destination(), target)
        && !(move.source() instanceof Register source && !source.isData())) {
      block.items.add(last, move);
      emptied.items.clear();
      if (otherMove.equals(move)) {
        other.items.remove(otherMove);
      }
    }
  }

  private static Item.@Nullable Plain onlyMove(CodeBlock block) {
    return block.items.size() == 2 ? firstMove(block) : null;
  }

  /** The block's first instruction, if that is a move from a register or of a constant. */
  private static Item.@Nullable Plain firstMove(CodeBlock block) {
    return block.taken == null
            && block.items.size() >= 2
            && block.items.get(1) instanceof Item.Plain it
            && it.opcode() == Opcode.MOVE
            && it.size() == Size.LONG
            && (it.source() instanceof Register
                || it.source() instanceof EffectiveAddress.Immediate)
        ? it
        : null;
  }

  /** Errs on the side of yes. */
  private static boolean mentions(@Nullable EffectiveAddress operand, Register register) {
    if (operand instanceof EffectiveAddress.Indexed indexed && indexed.index() == register) {
      return true;
    }
    boolean direct =
        operand == null
            || operand instanceof Register
            || operand instanceof EffectiveAddress.Immediate;
    return direct ? operand == register : !register.isData();
  }
}
