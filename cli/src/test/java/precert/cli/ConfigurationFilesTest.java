package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the commands find the files of a program in Scheme 48's dialect, and pass it arguments. */
class ConfigurationFilesTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void write() {
    shell = new Shell(folder);
    shell.write(
        "app/packages.scm",
        """
        (define-structure unused (export) (open prescheme) (files spare))
        (define-structure echo (export main)
          (open prescheme)
          (files (parts echo)))
        """);
    shell.write("app/spare.scm", "(define-syntax nothing (syntax-rules () ((_) 0)))");
    shell.write(
        "app/parts/echo.scm",
        """
        (define (main argc argv)
          (do ((i 1 (+ i 1))) ((= i argc) argc)
            (write-string (vector-ref argv i) (current-output-port))
            (write-char #\\| (current-output-port))))
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--max-cycles=9000000", "--on=source", "--on=simple", "--on=pal"})
  void theWordsAfterTwoDashesAreTheProgramsOwn(String option) {
    Shell.Result run = shell.precert("run", option, "app/packages.scm", "--", "a b", "--help", "");
    assertThat(run.output()).as(run.error()).isEqualTo("a b|--help||");
    assertThat(run.status()).isEqualTo(4);
  }

  @Test
  void theCertificateListsWhatWasLoadedAndTheOutputIsNamedAfterWhatWasGiven() {
    shell.succeed("compile", "app/packages.scm");
    assertThat(shell.text("app/packages.cert.json"))
        .contains("\"parts/echo.scm\"")
        .doesNotContain("spare");
    shell.succeed("check", "app/packages.cert.json", "--source", "app/packages.scm");
    assertThat(shell.precert("run", "app/packages", "--", "x").output()).isEqualTo("x|");
    assertThat(shell.succeed("audit", "app/packages.cert.json", "--line", "echo.scm:3").output())
        .contains("parts/echo.scm:3");
  }

  @Test
  void aMissingFileIsAnErrorAtItsClause() throws Exception {
    Files.delete(folder.resolve("app/parts/echo.scm"));
    Shell.Result result = shell.precert("compile", "app/packages.scm");
    assertThat(result.error())
        .startsWith("app/packages.scm:4:")
        .contains("cannot read app/parts/echo.scm: no such file");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aLoadedFileIsNeitherNamedNorOverwritten() {
    assertThat(shell.precert("compile", "app/packages.scm", "app/parts/echo.scm").error())
        .contains("echo.scm is not a configuration file");
    assertThat(shell.precert("compile", "app/packages.scm", "-o", "app/parts/echo.scm").error())
        .contains("will not overwrite");
  }

  @Test
  void regressRunsTheConfigurationAndNoneOfItsFiles() {
    shell.write("app/packages.args", "-- one \"two three\"");
    shell.write("app/packages.out", "one|two three|");
    shell.write("app/packages.status", "3");
    assertThat(shell.succeed("regress", ".").output()).contains("1 passed", "1 program run");
  }
}
