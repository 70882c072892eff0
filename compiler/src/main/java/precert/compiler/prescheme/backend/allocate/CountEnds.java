package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;

/**
 * Makes each {@code dbra} count in 32 bits. It falls through with 65,535 too much, and at each
 * multiple of 65,536 as well.
 */
final class CountEnds {
  private static final int EXCESS = Size.WORD.mask();

  private CountEnds() {}

  /** Gives the blocks with those that it adds. */
  static List<CodeBlock> complete(List<CodeBlock> blocks) {
    List<CodeBlock> all = new ArrayList<>();
    for (CodeBlock block : blocks) {
      all.add(block);
      if (block.counter != null) {
        complete(block, block.counter, all);
      }
    }
    return all;
  }

  private static void complete(CodeBlock block, Register counter, List<CodeBlock> all) {
    CodeBlock done = Objects.requireNonNull(block.next);
    int point = block.branchPoint;
    if (counter.isIn(done.live)) {
      Item last = block.countsFar ? decrement(counter) : add(-EXCESS - 1, counter);
      done.lines.add(0, new CodeBlock.Line(point, last));
    }
    if (block.countsFar) {
      CodeBlock borrowing = block.sibling(0);
      borrowing.add(point, decrement(counter));
      borrowing.next = block.taken;
      CodeBlock test = block.sibling(done.frequency);
      test.add(point, add(-EXCESS, counter));
      test.branch(point, Condition.NOT_EQUAL, borrowing, done);
      block.next = test;
      all.addAll(List.of(test, borrowing));
    }
  }

  private static Item decrement(Register counter) {
    return Item.Plain.of(Opcode.SUB, new Immediate(1), counter);
  }

  private static Item add(int addend, Register counter) {
    return Item.Plain.of(Opcode.ADD, new Immediate(addend), counter);
  }
}
