package precert.cli.stg;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import precert.cli.Shell;

class RandomProgramsTest {
  private static final int SEEDS = System.getProperty("precert.long") == null ? 100 : 2000;

  @TempDir Path folder;

  @Test
  void everyMachineAgreesWithDirectEvaluation() {
    Shell shell = new Shell(folder);
    int results = 0;
    int faults = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      LazyProgram program = new LazyProgram(seed);
      LazyProgram.Outcome expected = program.outcome();
      shell.write("a.fun", program.text());
      if (expected == null) {
        shell.succeed("compile", "a.fun");
        assertThat(
                shell.precert("run", "--on", "lockstep", "--max-steps", "5000", "a.fun").status())
            .as(program.text())
            .isIn(0, 70, 152);
        continue;
      }
      Shell.Result result = FunTest.runEverywhere(shell, "a.fun");
      assertThat(new LazyProgram.Outcome(result.output(), result.status()))
          .as("%s%n%s", program.text(), result.error())
          .isEqualTo(expected);
      results += expected.status() == 0 ? 1 : 0;
      faults += expected.status() == 0 ? 0 : 1;
    }
    assertThat(results).isGreaterThan(SEEDS / 2);
    assertThat(faults).isGreaterThan(SEEDS / 30);
  }
}
