package precert.checker.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertRejects;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Large shapes, each of which would pass the budget of operations if it cost quadratic work. */
@Tag("slow")
class ScaleTest {
  private static final String ROOT = "entry 0; reserve 1; %exit s0\n";
  private static final String START =
      "---\nconvention clobbers=d0,d1 | d0: v\nmoveq #0,d1; moveq #1,d0; trap #0\n";

  @Test
  void aLongConditionalNeedsOnlyAnInstanceNowAndThen() throws Exception {
    int arms = 5000;
    String text =
        ROOT
            + "p5: entry 1; reserve 1\n"
            + lines(
                arms,
                i ->
                    3 * i + "; assign s1; = s0 s1; else n" + i + "; s1; return; n" + i + ": ignore")
            + "s0; return\n"
            + START
            + "@p5 slots=1 | d0: s0\n"
            + lines(
                arms,
                i ->
                    "cmpi.l #"
                        + 3 * i
                        + ",d0; bne.s 1f; rts; 1:"
                        + (i % 100 == 50 ? "\n@n" + i + " slots=2 | d0: s0" : ""))
            + "rts";
    assertEquals(arms + arms / 100 + 2, new Example(text).check().size());
  }

  @Test
  void aLargeJumpTable() throws Exception {
    int arms = 10_000;
    String text =
        ROOT
            + "p5: entry 1; s0; dispatch"
            + lines(arms, i -> " " + i + " arm" + i).replace("\n", "")
            + "; s0; return\n"
            + lines(arms, i -> "arm" + i + ": " + 7 * i + "; return")
            + START
            + "@p5 slots=1 | d0: s0\ncmpi.l #"
            + arms
            + ",d0; bcc.s out\n"
            + "lsl.l #2,d0; move.l table(pc,d0.l),d0\nout: rts\ntable:\n"
            + lines(arms, i -> ".long " + 7 * i);
    assertEquals(arms + 2, new Example(text).check().size());
  }

  @Test
  void manyVariablesWithCallsBetweenTheirDefinitions() throws Exception {
    int count = 12_000;
    String text =
        "entry 0; reserve 1\n"
            + lines(count, i -> "make-cont 1; p5; call; assign g" + i)
            + "%exit s0; p5: entry 0; 1; return\n---\nconvention clobbers=d0 | d0: v\n"
            + lines(count, i -> "jsr &one; move.l d0,cells+" + 4 * i)
            + "moveq #0,d1; moveq #1,d0; trap #0\n@p5\none: moveq #1,d0; rts";
    assertEquals(count + 2, new Example(text, count).check().size());
  }

  @Test
  void manyInstancesWithManySlotsAndVariables() throws Exception {
    int count = Boolean.getBoolean("precert.long") ? 50_000 : 8000;
    String text =
        ROOT
            + "p5: entry 1; reserve 9999\n"
            + lines(count, i -> "at" + i + ": + s0 s0; assign s0")
            + "s0; return\n"
            + START
            + lines(count, i -> "@at" + i + " slots=10000 | d0: s0\nadd.l d0,d0")
            + "rts";
    assertEquals(count + 1, new Example(text, 20_000).check().size());
  }

  @Test
  void refusesExponentiallyManyPaths() throws Exception {
    String text =
        ROOT
            + "p5: entry 1; s0; return\n"
            + START
            + "@p5 slots=1 | d0: s0\n"
            + lines(32, i -> "btst #" + i + ",d0; beq.s 1f; nop; 1:")
            + "rts";
    assertRejects("100000 paths from one instance", new Example(text)::check);
  }

  @Test
  void refusesALoopOfPalAlone() throws Exception {
    String text = "entry 0; p7; call; p7: entry 0; p7; call\n" + START;
    assertRejects("the limit of its steps", new Example(text)::check);
  }

  @Test
  void refusesALoopOfPalAloneOnTheWayToAnInstance() throws Exception {
    String text =
        "entry 0; p7; call; p7: entry 0; p7; call; never: return\n---\nconvention\nnop\n@never\nrts";
    assertRejects("the limit of its steps", new Example(text)::check);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }
}
