package precert.tests.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import precert.emulator.Machine;

/** Holds the trusted multiply and divide to the contracts that the checker assumes of them. */
class RuntimeTest {
  private static final int RANDOM_PAIRS =
      System.getProperty("precert.long") == null ? 100_000 : 10_000_000;

  /** Registers are numbered 0 to 7 for d0 to d7 and 8 to 15 for a0 to a7. */
  enum Routine {
    MULTIPLY(0, 4, Set.of(1, 2, 8), List.of((a, b) -> a * b)),
    DIVIDE(64, 12, Set.of(2, 8, 9), List.of((a, b) -> a / b, (a, b) -> a % b));

    final int offset;
    final int stackBytes;
    final Set<Integer> destroyed;
    final List<IntBinaryOperator> results;

    Routine(int offset, int stackBytes, Set<Integer> destroyed, List<IntBinaryOperator> results) {
      this.offset = offset;
      this.stackBytes = stackBytes;
      this.destroyed = destroyed;
      this.results = results;
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsItsContractOnEveryPairOfEdgeValues(Routine routine) throws IOException {
    Caller caller = new Caller(routine);
    int[] edges =
        IntStream.concat(
                IntStream.range(0, 32).map(bit -> 1 << bit),
                IntStream.of(10, 0x5555_5555, 0x7FFF_8000, 0xFF_FF00, 0x1_8000, 46_341))
            .flatMap(n -> IntStream.of(n - 1, n, n + 1))
            .flatMap(n -> IntStream.of(n, -n))
            .distinct()
            .toArray();
    for (int left : edges) {
      for (int right : edges) {
        caller.check(left, right);
      }
    }
    assertThat(caller.deepest).isEqualTo(routine.stackBytes);
  }

  @ParameterizedTest
  @EnumSource
  void keepsItsContractOnRandomPairsOfMixedMagnitudes(Routine routine) throws IOException {
    Caller caller = new Caller(routine);
    Random random = new Random(1);
    for (int i = 0; i < RANDOM_PAIRS; i++) {
      caller.check(anyMagnitude(random), anyMagnitude(random));
    }
  }

  /** An estimated quotient is most easily wrong beside an exact multiple. */
  @Test
  void dividesNumbersBesideAMultipleOfTheDivisor() throws IOException {
    Caller caller = new Caller(Routine.DIVIDE);
    Random random = new Random(2);
    for (int i = 0; i < RANDOM_PAIRS; i++) {
      int divisor = anyMagnitude(random);
      if (divisor != 0) {
        caller.check(random.nextInt() / divisor * divisor + random.nextInt(3) - 1, divisor);
      }
    }
  }

  private static int anyMagnitude(Random random) {
    return random.nextInt() >> random.nextInt(32);
  }

  /** Calls a routine with noise in every other register, and above and below the stack. */
  private static final class Caller {
    private static final int RUNTIME = 0x1_0102;
    private static final int CALL = 0x2_0000;
    private static final int STACK = 0x8_0000;
    private static final int MARGIN = 32;
    private static final int MOST_INSTRUCTIONS = 200;

    private final Routine routine;
    private final Machine machine = Machine.bare();
    private final Random noise = new Random(3);
    private int deepest;

    Caller(Routine routine) throws IOException {
      this.routine = routine;
      machine.write(
          RUNTIME, HexFormat.of().parseHex(Published.hex("multiply") + Published.hex("divide")));
      String jsr = "4eb9" + HexFormat.of().toHexDigits(RUNTIME + routine.offset);
      machine.write(CALL, HexFormat.of().parseHex(jsr));
    }

    void check(int left, int right) {
      if (routine == Routine.DIVIDE && right == 0) {
        return;
      }
      int[] expected = noise.ints(16).toArray();
      expected[0] = left;
      expected[1] = right;
      expected[15] = STACK;
      for (int n = 0; n < 8; n++) {
        machine.setDataRegister(n, expected[n]);
        machine.setAddressRegister(n, expected[8 + n]);
      }
      machine.setCcr(noise.nextInt());
      byte[] margin = new byte[MARGIN];
      noise.nextBytes(margin);
      int below = STACK - routine.stackBytes - MARGIN;
      machine.write(STACK, margin);
      machine.write(below, margin);

      require(returns(), "did not return", left, right);

      for (int n = 0; n < routine.results.size(); n++) {
        expected[n] = routine.results.get(n).applyAsInt(left, right);
      }
      for (int n = 0; n < 16; n++) {
        int actual = n < 8 ? machine.dataRegister(n) : machine.addressRegister(n - 8);
        if (actual != expected[n]) {
          require(routine.destroyed.contains(n), "left a wrong value in a register", left, right);
        }
      }
      require(
          Arrays.equals(machine.read(STACK, MARGIN), margin)
              && Arrays.equals(machine.read(below, MARGIN), margin)
              && deepest <= routine.stackBytes,
          "went beyond its stack",
          left,
          right);
    }

    private boolean returns() {
      machine.setPc(CALL);
      for (int i = 0; i < MOST_INSTRUCTIONS && machine.step().isEmpty(); i++) {
        deepest = Math.max(deepest, STACK - machine.addressRegister(7));
        if (machine.pc() == CALL + 6) {
          return true;
        }
      }
      return false;
    }

    private void require(boolean condition, String failure, int left, int right) {
      if (!condition) {
        throw new AssertionError(routine + " of " + left + " and " + right + " " + failure);
      }
    }
  }
}
