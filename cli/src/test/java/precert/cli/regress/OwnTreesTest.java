package precert.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import precert.cli.Shell;

/** precert holds its own trees to their baselines. Better code may change an executable. */
class OwnTreesTest {
  private final Shell shell = new Shell(Path.of("").toAbsolutePath());

  @Test
  void theExamplesGiveTheirOutput() {
    assertThat(shell.succeed("regress", "../examples").output()).doesNotContain("There is no");
  }
}
