package precert.tests.proved;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.proved.Installation.precertProved;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;
import precert.tests.generate.ProgramGenerator;

/** The theorem's two semantics, extracted, give real programs the meaning that they have. */
@ExtendWith(Installation.class)
class SemanticsTest {
  private static final List<String> STAGES = List.of("first", "pal");
  private static final String CERTIFICATE = "program.cert.json";

  @TempDir Path folder;

  static List<Path> programs() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../cli/src/test/resources/programs"))) {
      return files.filter(file -> file.toString().endsWith(".scm")).sorted().toList();
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Installation.IS_LONG ? 100 : 3);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void aTestProgramGivesItsExpectedOutputAndStatus(Path program) throws Exception {
    Path input = beside(program, ".in");
    Path status = beside(program, ".status");
    Shell shell = compiled(Files.readString(program));

    assertRuns(
        Files.exists(input) ? shell.withInput(Files.readAllBytes(input)) : shell,
        Files.readAllBytes(beside(program, ".out")),
        Files.exists(status) ? Integer.parseInt(Files.readString(status).strip()) : 0);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void aRandomProgramDoesAsItsExecutable(int seed) throws Exception {
    ProgramGenerator.Program program = ProgramGenerator.generate(seed, 1 + seed % 3);
    Shell shell = compiled(program.source()).withInput(program.input());
    Shell.Result expected = shell.precert("run", "program");

    assertRuns(shell, expected.outputBytes(), expected.status());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(+ 1 (if (< (char->integer (read-char)) 0) (if #f #f) 2))",
        "(vector-ref (integer->addr (char->integer (read-char))) 0)"
      })
  void anErroneousActEndsTheFirstTermsRun(String source) throws Exception {
    Shell.Result result = precertProved(compiled(source), "--run", "first", CERTIFICATE);

    assertThat(result.status()).isEqualTo(71);
    assertThat(result.error()).contains("erroneous");
  }

  @Test
  void theBytesOfAnUnspecifiedWordAreZero() throws Exception {
    Shell shell =
        compiled(
            """
            (define v (make-vector 1))
            (vector-set! v 0 (if (eof-object? (peek-char)) (if #f #f) 5))
            (vector-byte-set! v 2 1)
            (+ 7 (vector-byte-ref v 3) (vector-byte-ref v 2))
            """);

    assertRuns(shell, new byte[0], 8);
  }

  private Shell compiled(String source) {
    Shell shell = new Shell(folder);
    shell.write("program.scm", source);
    shell.succeed("compile", "program.scm");
    return shell;
  }

  private static void assertRuns(Shell shell, byte[] output, int status) throws Exception {
    for (String stage : STAGES) {
      Shell.Result result = precertProved(shell, "--run", stage, CERTIFICATE);
      assertThat(result.status()).as("%s: %s", stage, result.error()).isEqualTo(status);
      assertThat(result.outputBytes()).as("%s: %s", stage, result.output()).isEqualTo(output);
    }
  }

  private static Path beside(Path program, String extension) {
    return program.resolveSibling(program.getFileName().toString().replace(".scm", extension));
  }
}
