package precert.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;

/** The commands that the manual shows print what it says, when a shell runs them in order. */
class TranscriptsTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/guide/tutorial.md",
        "docs/guide/debugging.md",
        "docs/reference/audit.md"
      })
  void aPageShowsWhatItsCommandsPrint(String page) throws Exception {
    Shell shell = new Shell(folder);
    installLauncher(shell);
    copyExamples();
    List<Transcript.Action> actions = Transcript.of(Files.readString(ROOT.resolve(page)));
    assertThat(actions).hasAtLeastOneElementOfType(Transcript.Command.class);
    for (Transcript.Action action : actions) {
      if (action instanceof Transcript.File file) {
        shell.write(file.name(), file.text());
      } else if (action instanceof Transcript.Command command) {
        String script = "PATH=$PWD/bin:$PATH; exec 2>&1; " + command.line();
        assertThat(shell.external("sh", "-c", script).output())
            .as(command.line())
            .matches(command.output());
      }
    }
  }

  /** The real launcher would build the jars, in the middle of this build. */
  private void installLauncher(Shell shell) {
    shell.write(
        "bin/precert",
        "#!/bin/sh\nexec '%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' precert.cli.Main \"$@\"\n"
            .formatted(System.getProperty("java.home"), System.getProperty("java.class.path")));
    assertThat(folder.resolve("bin/precert").toFile().setExecutable(true)).isTrue();
  }

  private void copyExamples() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(ROOT.relativize(file).toString()));
      }
    }
  }
}
