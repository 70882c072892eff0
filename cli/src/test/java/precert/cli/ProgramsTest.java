package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each program gives NAME.out and NAME.status on NAME.in, wherever it runs. */
class ProgramsTest {
  private static final Path PROGRAMS = Path.of("src/test/resources/programs");

  /** The first line of a refused program describes its error; these are the compiler's words. */
  private static final Map<String, String> MESSAGES =
      Map.ofEntries(
          Map.entry("arity.scm", "pair takes 2 operands and gets 1"),
          Map.entry("circular-definition.scm", "a and b are defined only by each other"),
          Map.entry("closure.scm", "the lambda escapes while it needs n"),
          Map.entry("duplicate-definition.scm", "x is already defined at line 2"),
          Map.entry("endless-integration.scm", "spin is integrable and its unrolling does not end"),
          Map.entry("literal-range.scm", "does not fit 32 bits"),
          Map.entry("local-assignment.scm", "immutable even when its name is starred"),
          Map.entry("type-mismatch.scm", "Int expected, Chr found"),
          Map.entry("unbound.scm", "lenght is unbound; did you mean length?"),
          Map.entry("unclosed.scm", "this parenthesis is never closed"));

  @TempDir Path folder;

  static List<Path> programs() throws IOException {
    List<Path> programs = new ArrayList<>(sourcesIn(PROGRAMS));
    programs.addAll(sourcesIn(Path.of("../bench")));
    return programs;
  }

  static Stream<Arguments> programsAndInterpreters() throws IOException {
    return programs().stream()
        .flatMap(
            program -> Stream.of("source", "simple", "pal").map(on -> Arguments.of(program, on)));
  }

  static List<Path> refused() throws IOException {
    return sourcesIn(PROGRAMS.resolve("refused"));
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("programsAndInterpreters")
  void givesItsAnswerInEachInterpreter(Path program, String interpreter) throws IOException {
    assertAnswer(program, shellFor(program).precert("run", "--on", interpreter, "program.scm"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void isAcceptedAndGivesItsAnswerInTheEmulatorAndUnderQemu(Path program)
      throws IOException, InterruptedException {
    Shell shell = shellFor(program);
    shell.succeed("compile", "program.scm");
    assertThat(CertificateSchema.violations(shell.text("program.cert.json"))).isEmpty();
    assertAnswer(program, shell.precert("run", "--max-cycles", "20000000000", "program"));
    assertAnswer(program, shell.external("qemu-m68k", "-cpu", "m68000", "./program"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refused")
  void isRefusedAtItsPlaceAndLeavesAnEarlierOutput(Path program) throws IOException {
    Shell shell = shellFor(program);
    shell.write("program", "earlier");
    shell.write("program.cert.json", "earlier certificate");
    List<String> lines = Files.readAllLines(program);
    Matcher expected = Pattern.compile("; error at line (\\d+): (.*)").matcher(lines.get(0));
    assertThat(expected.matches()).isTrue();
    int line = Integer.parseInt(expected.group(1));

    Shell.Result result = shell.precert("compile", "program.scm");

    assertThat(result.status()).isEqualTo(1);
    List<String> report = result.error().lines().toList();
    assertThat(report.get(0))
        .matches("program\\.scm:" + line + ":\\d+: error: .*")
        .contains(MESSAGES.getOrDefault(program.getFileName().toString(), expected.group(2)));
    int column = Integer.parseInt(report.get(0).split(":")[2]);
    assertThat(report.subList(1, 3))
        .containsExactly(lines.get(line - 1), " ".repeat(column - 1) + "^");
    assertThat(shell.text("program")).isEqualTo("earlier");
    assertThat(shell.text("program.cert.json")).isEqualTo("earlier certificate");
    assertThat(shell.files()).hasSize(3);
  }

  private Shell shellFor(Path program) throws IOException {
    Path input = beside(program, ".in");
    Shell shell = new Shell(folder);
    shell.write("program.scm", Files.readAllBytes(program));
    return Files.exists(input) ? shell.withInput(Files.readAllBytes(input)) : shell;
  }

  private static void assertAnswer(Path program, Shell.Result result) throws IOException {
    Path status = beside(program, ".status");
    assertThat(result.status())
        .as(result.error())
        .isEqualTo(Files.exists(status) ? Integer.parseInt(Files.readString(status).strip()) : 0);
    assertThat(result.outputBytes())
        .as(result.output())
        .isEqualTo(Files.readAllBytes(beside(program, ".out")));
  }

  private static Path beside(Path program, String extension) {
    return program.resolveSibling(program.getFileName().toString().replace(".scm", extension));
  }

  private static List<Path> sourcesIn(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(".scm")).sorted().toList();
    }
  }
}
