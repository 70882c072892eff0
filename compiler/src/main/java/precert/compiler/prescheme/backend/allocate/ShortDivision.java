package precert.compiler.prescheme.backend.allocate;

import java.util.List;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Operation;

/**
 * Goes round the runtime's divide where the divisor is a constant and the quotient fits in 16 bits.
 * The test gives the checker the facts for {@code divu}, and the two ways meet with no instance.
 */
final class ShortDivision {
  /** Each doubles the paths that the checker follows from there to the next instance. */
  private static final int MAX_ON_PATH = 3;

  private static final double LIKELY = 0.9;

  private final Allocator allocator;
  private final Machine machine;
  private final List<CodeBlock> blocks;

  /** The blocks that it makes are added to a list. */
  ShortDivision(Allocator allocator, List<CodeBlock> blocks) {
    this.allocator = allocator;
    this.blocks = blocks;
    machine = allocator.machine;
  }

  /** With the arguments in d0 and d1, emits the call, and in hot code perhaps a way round it. */
  void around(Operation.Call call, Runnable calling) {
    CodeBlock test = machine.block;
    if (!test.isHot
        || !call.outputs().get(0).mayBeShortQuotient
        || !call.outputs().get(0).mayBeNarrow()
        || machine.shortDivisions == MAX_ON_PATH
        || !(allocator.resolve(call.inputs().get(1), 0) instanceof Operand.Constant divisor)
        || !divisor.isWithin(1, Short.MAX_VALUE)) {
      calling.run();
      return;
    }
    CodeBlock fast = test.sibling(test.frequency * LIKELY);
    CodeBlock slow = test.sibling(test.frequency * (1 - LIKELY));
    CodeBlock join = test.sibling(test.frequency);
    blocks.addAll(List.of(fast, slow, join));
    machine.emit(Opcode.CMP, new Immediate(divisor.word() << 16), Register.D0);
    test.branch(machine.point, Condition.LOWER, fast, slow);
    machine.block = fast;
    divide(call);
    fast.next = join;
    machine.block = slow;
    calling.run();
    slow.next = join;
    machine.block = join;
    machine.shortDivisions++;
  }

  private void divide(Operation.Call call) {
    machine.emit(new Item.Plain(Opcode.DIVU, Size.WORD, Register.D1, Register.D0));
    if (!allocator.isDying(call.outputs().get(1))) {
      machine.emit(Opcode.MOVE, Register.D0, Register.D1);
      machine.emit(new Item.Plain(Opcode.CLR, Size.WORD, null, Register.D1));
      machine.emit(Item.Plain.of(Opcode.SWAP, Register.D1));
    }
    if (!allocator.isDying(call.outputs().get(0))) {
      machine.emit(Opcode.AND, new Immediate(Size.WORD.mask()), Register.D0);
    }
  }
}
