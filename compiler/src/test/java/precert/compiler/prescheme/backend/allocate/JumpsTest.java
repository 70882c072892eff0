package precert.compiler.prescheme.backend.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.compiler.m68k.Condition;

/** How jumps are spared and branches kept short. */
class JumpsTest {
  /** Each row has a test and its two ways to a join that needs d0 and a0, before and after. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tst.l d2 | move.l d1,d0   | move.l (a1),d0 | move.l d1,d0; tst.l d2 /  / move.l (a1),d0
          tst.l d2 | move.l a2,a0   | move.l (a1),a0 | tst.l d2; movea.l a2,a0 /  / movea.l (a1),a0
          tst.l d0 | move.l d1,d0   | move.l (a1),d0 | tst.l d0 / move.l d1,d0 / move.l (a1),d0
          tst.l d2 | move.l d1,d0   | add.l (a1),d0  | tst.l d2 / move.l d1,d0 / add.l (a1),d0
          tst.l d2 | move.l (a2),d0 | move.l (a1),d0 | tst.l d2 / move.l (a2),d0 / move.l (a1),d0
          tst.l d2 | add.l #4,a0    | add.l #4,a0    | 'tst.l d2; addq.l #4,a0 /  / '
          """)
  void anEdgesCodeGoesBeforeItsBranchIfThatIsHarmless(
      String test, String likely, String unlikely, String after) {
    CodeBlock join = Blocks.needing("d0 a0");
    CodeBlock block = Blocks.of(1, test);
    CodeBlock one = Blocks.of(0.6, likely);
    CodeBlock other = Blocks.of(0.4, unlikely);
    block.branch(0, Condition.LESS, one, other);
    one.next = join;
    other.next = join;
    List<CodeBlock> blocks = List.of(block, one, other, join);
    IdleRegisters.release(blocks);
    Speculation.run(blocks);
    assertThat(Blocks.text(block) + " / " + Blocks.text(one) + " / " + Blocks.text(other))
        .isEqualTo(after);
  }

  @Test
  void aLoopsSideRoadComesNearerThanItsLongExit() {
    CodeBlock entry = Blocks.of(1, "move.l d1,d0");
    CodeBlock head = Blocks.of(100, "tst.l (a0)+");
    CodeBlock side = Blocks.of(20, "add.l d2,d0");
    CodeBlock tail = Blocks.of(100, "cmp.l a0,a1");
    CodeBlock exit = Blocks.of(1, "move.l #70000,(a1)+; ".repeat(40));
    entry.next = head;
    head.branch(0, Condition.EQUAL, side, tail);
    side.next = tail;
    tail.branch(0, Condition.NOT_EQUAL, head, exit);
    assertThat(Layout.improve(List.of(entry, head, tail, exit, side), 1))
        .containsExactly(entry, head, side, tail, exit);
  }
}
