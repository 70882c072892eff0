package precert.checker.layout;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static precert.checker.Rejections.assertRejects;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import precert.checker.refusal.Budget;

/** Whatever each of many paths must go through is paid for by each, so the budget bounds cost. */
class BudgetTest {
  private static final int FORKS = 5;
  private static final int PATHS = 1 << FORKS;
  private static final int SIZE = 256;
  private static final int VARIABLES = 4 * SIZE;

  /** What may be large. */
  enum Part {
    EQUATION,
    RANGES,
    RETURNS,
    STALE_ON_RETURN,
    ASSIGNED,
    LOADS,
    OPERANDS
  }

  private record Cost(long spent, long allocated) {}

  @ParameterizedTest
  @EnumSource
  void eachPathPaysForEachPartAndAllocatesInProportion(Part part) throws Exception {
    Cost small = cost(part, SIZE);
    Cost large = cost(part, 4 * SIZE);
    assertTrue(large.spent - small.spent >= PATHS * 3L * SIZE, small + " and " + large);
    assertTrue(
        large.allocated / large.spent <= 2 * (small.allocated / small.spent),
        small + " and " + large);
  }

  @Test
  void comparingTwoConventionsIsPaidForOnceHoweverManyPathsNeedIt() throws Exception {
    int size = 16 * SIZE;
    String convention = "convention clobbers=d0,d1 | d0: v, d1: " + sum(size) + "\n";
    String text =
        "entry 0; reserve 1; %exit s0\np5: entry 0; again: ignore; jump again\n---\n"
            + convention
            + convention
            + "moveq #0,d1; moveq #1,d0; trap #0\n@p5\n"
            + forks()
            + "@again convention=1\nloop: bra.s loop";
    Budget work = new Budget(Long.MAX_VALUE, "operations");
    new Example(text).check(work);
    assertTrue(work.spent() > 2L * size && work.spent() < (long) PATHS * size, "" + work.spent());
    assertRejects("past the limit", () -> new Example(text).check(new Budget(size, "operations")));
  }

  private static Cost cost(Part part, int size) throws Exception {
    Example example = new Example(text(part, size), VARIABLES);
    Budget work = new Budget(Long.MAX_VALUE, "operations");
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    example.check(work);
    return new Cost(work.spent(), thread.getCurrentThreadAllocatedBytes() - before);
  }

  /** A procedure forks, calls another that returns at once, and arrives at an instance. */
  private static String text(Part part, int size) {
    int assigned = part == Part.ASSIGNED ? size : 0;
    int loads = part == Part.LOADS ? size : 0;
    String stale = part == Part.STALE_ON_RETURN ? " stale=" + join(size, ",", i -> "" + i) : "";
    String returns = part == Part.RETURNS ? ", d1: " + sum(size) : "";
    String claims =
        switch (part) {
          case EQUATION -> " | d2: " + sum(size);
          case RANGES -> " | " + join(size, ", ", i -> "(+ d2 " + i + "): 0..-1");
          default -> "";
        };
    return "entry 0; reserve 1; %exit s0\np5: entry 1; reserve 1\n"
        + join(assigned, "", i -> "0; assign g" + i + "\n")
        + join(loads, "", i -> i + "; assign s1; vector-ref s0 s1\n")
        + (part == Part.OPERANDS ? "values" + " s0".repeat(size) + "\n" : "")
        + "make-cont 2; p6; call; done: 0; assign s0; %exit s0\np6: entry 0; 0; return\n---\n"
        + ("convention clobbers=d0,d1,d2" + stale + " | d0: v" + returns + "\n")
        + "moveq #0,d1; moveq #1,d0; trap #0\n@p5 slots=1 | a0: s0\n"
        + join(assigned, "", i -> "clr.l cells+" + 4 * i + "\n")
        + join(loads, "", i -> "tst.l " + 4 * i + "(a0)\n")
        + forks()
        + "bsr.s six; moveq #0,d2\n"
        + ("@done slots=2" + stale + claims + "\n")
        + "moveq #0,d1; moveq #1,d0; trap #0\n@p6\nsix: moveq #0,d0; moveq #0,d1; rts";
  }

  private static String forks() {
    return join(FORKS, "", i -> "btst #" + i + ",d7; beq.s 1f; nop; 1:\n");
  }

  private static String sum(int leaves) {
    return leaves == 1 ? "0" : "(+ " + sum(leaves / 2) + " " + sum(leaves / 2) + ")";
  }

  private static String join(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }
}
