package precert.compiler.prescheme.backend.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.Register;

/** Each row has a block, the registers needed after it, and what it becomes. d7 is preserved. */
class PeepholeTest {
  private static final int SCRATCH = Register.ANY & ~Register.D7.mask();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          move.w (a0)+,d0; move.w d0,-82(a0)                | a0    | move.w (a0)+,-82(a0)
          move.w (a0)+,d0; move.w d0,-82(a0)                | d0    | move.w (a0)+,d0; move.w d0,-82(a0)
          move.l 8(a0),d0; move.l a0,-(sp); move.l d0,a0    | a0    | move.l a0,-(sp); movea.l 8(a0),a0
          move.l 8(a0),d0; move.l d1,(a1); move.l d0,a0     | a0    | move.l 8(a0),d0; move.l d1,(a1); movea.l d0,a0
          move.l 4(sp),d0; move.l a0,-(sp); move.l d0,a0    | a0    | move.l 4(sp),d0; move.l a0,-(sp); movea.l d0,a0
          move.l #1,d0; move.l d0,(a0)                      | -     | moveq #1,d0; move.l d0,(a0)
          move.l a2,a3; move.l a3,a2                        | a2 a3 | movea.l a2,a3
          move.l 4(sp),d3; move.l (a0)+,d0                  | a0    | move.l (a0)+,d0
          move.b #0,(a0)                                    | -     | clr.b (a0)
          move.l (sp),a1; move.l d0,(a1); add.l #4,sp       | -     | movea.l (sp)+,a1; move.l d0,(a1)
          move.l a4,a1; add.l d6,a1; sub.l #8,a1            | a1    | lea -8(a4,d6.l),a1
          move.l a4,a1; add.l #1,a4; add.l #2,a1            | a1 a4 | movea.l a4,a1; addq.l #1,a4; addq.l #2,a1
          """)
  void movesAndSumsAreMerged(String before, String needed, String after) {
    CodeBlock block = Blocks.of(1, before);
    block.next = Blocks.needing(needed);
    improve(List.of(block, block.next));
    assertThat(Blocks.text(block)).isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          move.l d1,d0; tst.l d1       | GREATER | d0 | move.l d1,d0; bgt
          move.l d1,a0; tst.l d1       | GREATER | a0 | movea.l d1,a0; tst.l d1; bgt
          move.w d1,d0; tst.l d0       | EQUAL   | d0 | move.w d1,d0; tst.l d0; beq
          add.l d1,d0; tst.l d0        | LESS    | d0 | add.l d1,d0; bmi
          add.l d1,d0; tst.l d0        | GREATER | d0 | add.l d1,d0; tst.l d0; bgt
          move.l a0,d0                 | EQUAL   | a0 | move.l a0,d0; beq
          move.l (a0),d0; move.l d0,a0 | EQUAL   | a0 | move.l (a0),d0; movea.l d0,a0; beq
          move.l #3,d1; cmp.l d1,d0    | LESS    | -  | subq.l #3,d0; blt
          move.l #3,d1; cmp.l d1,d0    | LESS    | d0 | moveq #3,d1; cmp.l d1,d0; blt
          move.l #3,d1; cmp.l d1,d7    | LESS    | -  | moveq #3,d1; cmp.l d1,d7; blt
          tst.l 0x14000                | LESS    | d0 | move.l 0x14000,d1; blt
          btst.l #2,d0                 | EQUAL   | d0 | moveq #4,d1; and.w d0,d1; beq
          btst.l #9,d0                 | EQUAL   | d0 | btst #9,d0; beq
          """)
  void aTestIsMadeByWhatIsCheapest(
      String before, Condition condition, String needed, String after) {
    CodeBlock block = Blocks.of(1, before);
    block.branch(0, condition, Blocks.needing(needed), Blocks.needing("-"));
    improve(List.of(block, block.taken, block.next));
    assertThat(Blocks.text(block) + "; " + block.condition.mnemonic()).isEqualTo(after);
  }

  private static void improve(List<CodeBlock> blocks) {
    IdleRegisters.release(blocks);
    Peephole.run(blocks, SCRATCH);
  }
}
