package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
  private static final String FIB =
      """
      (define (fib n)
        (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
      (write-int (fib (- 19 (char->integer (read-char)))))
      3
      """;
  private static final String ENDLESS_LOOP =
      "(let loop () (when (eof-object? (read-char)) (loop)))";
  private static final String ENDLESS_RECURSION =
      """
      (define *calls* 0)
      (define (descend n) (if (= n -1) 0 (begin (descend (+ n 1)) (set! *calls* (+ *calls* 1)) (descend *calls*))))
      (descend 0)
      """;

  @TempDir Path folder;

  private Shell shell(String source) {
    Shell shell = new Shell(folder);
    shell.write("a.scm", source);
    return shell;
  }

  @Test
  void aSourceRunsAsItsExecutableDoesAndLeavesNoFile() {
    Shell shell = shell(FIB);
    Shell.Result result = shell.precert("run", "--cycles", "a.scm");
    assertThat(result.output()).isEqualTo("6765");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.error()).matches("cycles: [1-9][0-9]+\n");
    assertThat(shell.files()).containsExactly("a.scm");
    shell.succeed("compile", "a.scm");
    assertThat(shell.precert("run", "a", "--cycles").error()).isEqualTo(result.error());
  }

  @Test
  void theCyclesHaveALineOfTheirOwn() {
    Shell shell = shell("(write \"no newline\" (current-error-port))");
    assertThat(shell.precert("run", "--cycles", "a.scm").error())
        .matches("no newline\ncycles: [0-9]+\n");
  }

  @Test
  void aProfileAccountsForEveryCycleByProcedureAndByLine() {
    String error = shell(FIB).precert("run", "--profile", "--cycles", "a.scm").error();
    String[] parts = error.split("\n\n|cycles: ");
    long total = Long.parseLong(parts[2].strip());
    for (String table : List.of(parts[0], parts[1])) {
      assertThat(
              table
                  .lines()
                  .skip(1)
                  .mapToLong(row -> Long.parseLong(row.strip().split(" ")[0]))
                  .sum())
          .isEqualTo(total);
    }
    assertThat(parts[0].lines().toList().get(1)).endsWith("%  fib");
    assertThat(parts[1].lines().toList().get(1)).contains("a.scm:2: (if (< n 2) n");
  }

  @Test
  void theEmulatorStopsAtItsLimit() {
    Shell.Result result = shell(ENDLESS_LOOP).precert("run", "--max-cycles", "5000", "a.scm");
    assertThat(result.status()).isEqualTo(152);
    assertThat(result.error()).isEqualTo("precert: stopped at the limit of 5000 cycles\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"source", "simple", "pal"})
  void anInterpreterStopsAtItsLimit(String interpreter) {
    Shell.Result result =
        shell(ENDLESS_LOOP).precert("run", "--on", interpreter, "--max-steps", "50", "a.scm");
    assertThat(result.status()).isEqualTo(152);
    assertThat(result.error()).contains("stopped at the limit of 50 steps");
  }

  @Test
  void aFaultNamesItsProcedure() {
    Shell.Result result = shell(ENDLESS_RECURSION).precert("run", "a.scm");
    assertThat(result.status()).isEqualTo(139);
    assertThat(result.error()).startsWith("precert: fault: stack overflow").contains(" in descend");
  }

  @Test
  void aStackOverflowInPalNamesItsLine() {
    Shell.Result result = shell(ENDLESS_RECURSION).precert("run", "--on", "pal", "a.scm");
    assertThat(result.status()).isEqualTo(139);
    assertThat(result.error()).startsWith("a.scm:2: error: stack overflow");
  }

  @Test
  void anErroneousActIsShownLikeACompileTimeError() {
    Shell shell = shell("(write \"so far\")\n(+ 1 (vector-ref (make-vector 3) 3))\n");
    Shell.Result result = shell.precert("run", "--on", "source", "a.scm");
    assertThat(result.status()).isEqualTo(71);
    assertThat(result.output()).isEqualTo("so far");
    assertThat(result.error())
        .isEqualTo(
            """
            a.scm:2:6: error: word 3 is outside a vector of 3 words
            (+ 1 (vector-ref (make-vector 3) 3))
                 ^
            """);
  }
}
