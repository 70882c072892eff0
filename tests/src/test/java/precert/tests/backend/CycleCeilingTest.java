package precert.tests.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import precert.cli.Shell;

/** Cycle counts are exact, so a benchmark that gets slower fails here on any machine. */
class CycleCeilingTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(files = "../bench/ceilings.csv", numLinesToSkip = 1)
  void aBenchmarkStaysUnderItsCeiling(String name, long ceiling) throws IOException {
    Shell shell =
        new Shell(folder).withInput(Files.readAllBytes(Path.of("../bench", name + ".in")));
    shell.write("p.scm", Files.readString(Path.of("../bench", name + ".scm")));
    Shell.Result result = shell.precert("run", "--backend", "default", "--cycles", "p.scm");
    assertThat(result.output()).isEqualTo(Files.readString(Path.of("../bench", name + ".out")));
    assertThat(Long.parseLong(result.error().replace("cycles:", "").strip()))
        .isLessThanOrEqualTo(ceiling);
  }
}
