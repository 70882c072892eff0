package precert.tests.front;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import precert.cli.Shell;

/**
 * Each {@code NAME.scm} has a Scheme programmer's mistakes, and {@code NAME.txt} all that is said.
 */
class MessagesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/messages");

  @TempDir Path folder;

  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(SAMPLES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".scm"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void oneRunSaysAllThereIsToSay(String name) throws IOException {
    Shell shell = new Shell(folder);
    shell.write(name, Files.readString(SAMPLES.resolve(name)));
    String expected = Files.readString(SAMPLES.resolve(name.replace(".scm", ".txt")));

    Shell.Result result = shell.precert("compile", name);

    assertThat(result.error()).isEqualTo(expected);
    assertThat(result.status()).isEqualTo(expected.contains(": error: ") ? 1 : 0);
  }
}
