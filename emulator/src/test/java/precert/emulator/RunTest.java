package precert.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs: their counts, limits and profiles. */
class RunTest {
  private static final int CODE = SampleElf.CODE;

  /** {@code moveq #9,d2; loop: addq.l #1,d1; dbf d2,loop}, then an exit with d1. */
  private static final String COUNT_TO_TEN = "7409 5281 51ca fffc" + SampleElf.EXIT;

  private static final long CYCLES = 4 + 10 * 8 + 9 * 10 + 14 + 4 + 34;

  private static RunResult run(String code, RunOptions options) {
    return SampleElf.load(code).run(Host.silent(), options);
  }

  @Test
  void cyclesRunFromTheFirstInstructionThroughTheExit() {
    RunResult result = run(COUNT_TO_TEN, RunOptions.DEFAULT);
    assertThat(result.outcome()).isEqualTo(new Outcome.Exited(10));
    assertThat(result.cycles()).isEqualTo(CYCLES);
    assertThat(result.profile()).isEmpty();
  }

  @Test
  void theProfileGivesEachInstructionItsCycles() {
    RunResult result = run(COUNT_TO_TEN, RunOptions.DEFAULT.withProfile());
    assertThat(result.cycles()).isEqualTo(CYCLES);
    assertThat(result.profile())
        .containsExactly(
            entry(CODE, 4L),
            entry(CODE + 2, 80L),
            entry(CODE + 4, 104L),
            entry(CODE + 8, 4L),
            entry(CODE + 10, 34L));
  }

  @Test
  void theProfileSpansPagesAndSumsToTheCyclesAfterAFault() {
    RunResult result = run("4e71".repeat(5000) + "4ed0", RunOptions.DEFAULT.withProfile());
    assertThat(result.outcome()).isInstanceOf(Outcome.Fault.class);
    assertThat(result.profile()).hasSize(5001);
    assertThat(result.profile().values().stream().mapToLong(n -> n).sum())
        .isEqualTo(result.cycles())
        .isEqualTo(20_008);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, false", "1000, 1000, false", "1001, 1010, false", "1001, 1010, true"})
  void noInstructionStartsOnceTheLimitIsReached(long limit, long cycles, boolean profiled) {
    RunResult result = run("60fe", new RunOptions(limit, profiled));
    assertThat(result.outcome()).isEqualTo(new Outcome.CycleLimit());
    assertThat(result.outcome().status()).isEqualTo(152);
    assertThat(result.cycles()).isEqualTo(cycles);
  }

  @Test
  void theDeepestStackIsRemembered() {
    // lea -40(a7),a7; bsr.s leaf; lea 40(a7),a7; exit; leaf: rts
    assertThat(SampleElf.run("4fef ffd8 6108 4fef 0028" + SampleElf.EXIT + "4e75").stackBytes())
        .isEqualTo(44);
  }

  /** Were the 64 MiB of data allocated for each run, this would not end in any reasonable time. */
  @Test
  void everyRunStartsFromFreshMemory() {
    Executable counter = SampleElf.load("52b9 03000000 2239 03000000" + SampleElf.EXIT);
    for (int i = 0; i < 20_000; i++) {
      assertThat(counter.run(Host.silent(), RunOptions.DEFAULT).outcome().status()).isEqualTo(1);
    }
  }

  @Test
  void aCalledRoutineReturnsFaultsOrMeetsItsLimit() {
    Machine machine = Machine.of(SampleElf.load("7007 4e75 60fe 4afc"), Host.silent());
    assertThat(machine.call(CODE, 100)).isEmpty();
    assertThat(machine.dataRegister(0)).isEqualTo(7);
    assertThat(machine.call(CODE + 4, 100)).contains(new Outcome.CycleLimit());
    assertThat(machine.cycles()).isEqualTo(20 + 100);
    assertThat(machine.call(CODE + 6, 100)).containsInstanceOf(Outcome.Fault.class);
  }

  @Test
  void inspectingUnmappedMemoryIsAnError() {
    Machine machine = Machine.of(SampleElf.load("4e71"), Host.silent());
    assertThatThrownBy(() -> machine.read(SampleElf.DATA_END - 1, 2))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> machine.write(0, new byte[1]))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
