package precert.tests.scheme48;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;

/**
 * Each program in Scheme 48's dialect gives NAME.out and NAME.status, wherever it runs. Those came
 * from Kelsey's compiler; or, for the programs that it refuses (closures, polymorphism, results and
 * tables), from running them as Scheme in Scheme 48.
 */
class DialectProgramsTest {
  static final Path PROGRAMS =
      Path.of("src/test/resources/precert/tests/scheme48").toAbsolutePath();

  @TempDir Path folder;

  static List<String> programs() throws IOException {
    try (Stream<Path> files = Files.walk(PROGRAMS)) {
      return files
          .map(file -> PROGRAMS.relativize(file).toString())
          .filter(name -> name.endsWith(".out"))
          .map(name -> name.replace(".out", ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void givesItsAnswerOnTheSource(String name) throws IOException {
    assertAnswer(
        name,
        shellFor(name).precert(withArguments(name, "run", "--on", "source", source(name), "--")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void isAcceptedAndGivesItsAnswerInTheEmulatorAndUnderQemu(String name)
      throws IOException, InterruptedException {
    Shell shell = shellFor(name);
    shell.succeed("compile", "-o", "program", source(name));
    assertAnswer(name, shell.precert(withArguments(name, "run", "program", "--")));
    assertAnswer(
        name, shell.external(withArguments(name, "qemu-m68k", "-cpu", "m68000", "./program")));
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"characters", "tables", "hashing"})
  void whatIsPrintedAsLoadedIsAnOrdinaryProgramWithTheSameAnswer(String name) throws IOException {
    Shell shell = shellFor(name);
    shell.write("loaded.scm", shell.succeed("compile", "--emit", "loaded", source(name)).output());
    assertAnswer(name, shell.precert("run", "--on", "source", "loaded.scm"));
  }

  private static String source(String name) {
    return PROGRAMS.resolve(name + ".scm").toString();
  }

  private Shell shellFor(String name) throws IOException {
    Path input = PROGRAMS.resolve(name + ".in");
    return new Shell(folder)
        .withInput(Files.exists(input) ? Files.readAllBytes(input) : new byte[0]);
  }

  private static String[] withArguments(String name, String... command) throws IOException {
    List<String> words = new ArrayList<>(List.of(command));
    Path arguments = PROGRAMS.resolve(name).resolveSibling("arguments");
    if (Files.exists(arguments)) {
      words.addAll(List.of(Files.readString(arguments).strip().split(" ")));
    }
    return words.toArray(String[]::new);
  }

  private static void assertAnswer(String name, Shell.Result result) throws IOException {
    Path status = PROGRAMS.resolve(name + ".status");
    assertThat(result.output())
        .as(result.error())
        .isEqualTo(Files.readString(PROGRAMS.resolve(name + ".out")));
    assertThat(result.status())
        .as(result.error())
        .isEqualTo(Files.exists(status) ? Integer.parseInt(Files.readString(status).strip()) : 0);
  }
}
