package precert.tests.proved;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.proved.Installation.ROOT;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.cli.Shell;

/** {@code check --proved} and {@code regress --proved}. */
@ExtendWith(Installation.class)
class ProvedOptionTest {
  private static final String CERTIFICATE = "tree/count.cert.json";
  private static final String REAL = "'" + ROOT.resolve("bin/precert-proved") + "' \"$@\"";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void compile() {
    shell = new Shell(folder);
    shell.write(
        "tree/count.scm",
        """
        (define *calls* 0)
        (define *never* 77)
        (define (down n) (set! *calls* (+ *calls* 1)) (if (< n 1) *never* (+ 1 (down (- n 1)))))
        (down (char->integer (read-char)))
        """);
    shell.succeed("compile", "tree/count.scm");
  }

  @AfterEach
  void restore() {
    Installation.use(ROOT);
  }

  @Test
  void onlyWithTheOptionDoesTheVerdictNameProvedLinks() {
    String links = "; checked by proved code: rewrites, types and PAL";
    String proved = shell.succeed("check", "--proved", CERTIFICATE).output();

    assertThat(proved).contains(links);
    assertThat(shell.succeed("check", CERTIFICATE).output()).isEqualTo(proved.replace(links, ""));
  }

  @Test
  void theLinksThatAreNotProvedAreStillChecked() {
    shell.write("tree/count.scm", "0");

    Shell.Result result = shell.precert("check", "--proved", CERTIFICATE);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.output()).startsWith("rejected: files").doesNotContain("proved");
  }

  @Test
  void aCertificateOfVersion1OrWithByteCodeIsCheckedToo() {
    for (String name : new String[] {"rules", "machine", "pure"}) {
      Path frozen = ROOT.resolve("cli/src/test/resources/frozen/" + name + ".cert.json");
      assertThat(shell.succeed("check", "--proved", frozen.toString()).output())
          .contains("checked by proved code");
    }
  }

  @Test
  void anotherLanguageIsNeverCalledProved() {
    Path arith = ROOT.resolve("cli/src/test/resources/frozen/paper.acc.cert.json");
    shell.write("tree/sum.arith", "1 + 2");

    Shell.Result check = shell.precert("check", "--proved", arith.toString());

    assertThat(check.status()).isEqualTo(2);
    assertThat(check.error()).contains("--proved does not apply to arith");
    assertThat(shell.succeed("regress", "tree", "--proved").output())
        .contains("3 passed", "Proved code checked the rewrites, types and PAL of 2 of them");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2s/ 77)/ 78)/                | the first term: expected",
        "3s/ [0-9]*)/)/               | the first term: expected `",
        "4s/)/ 9999)/                 | the first term: expected `",
        "s/^(literal 77)/(literal 7)/ | PAL: expected `(literal 77)`, found `(literal 7)`",
        "$d                           | found `(end)`",
        "$p                           | PAL: expected `(end)`"
      })
  void anyDifferenceInTermOrPalIsARejection(String edit, String message) {
    substitute(REAL + " | sed '" + edit + "'");

    assertBothCommandsFail(1, "rejected: proved checker: ", message, "disagree");
  }

  @Test
  void aRejectionByTheProvedCheckerAloneCounts() {
    substitute("echo 'rejected: types: node 5'; exit 1");

    assertBothCommandsFail(1, "rejected: proved checker: types: node 5");
  }

  @ParameterizedTest
  @CsvSource({"exit 0", "exit 1", "echo accepted: so far; exit 139"})
  void aProvedCheckerThatGivesNoVerdictAcceptsNothing(String script) {
    substitute(script);

    assertBothCommandsFail(3, "precert-proved gave no verdict");
  }

  @Test
  void whatToInstallIsPassedOnBeforeAnyWork() {
    install("echo 'precert-proved: error: coqc was not found: install Coq' >&2; exit 2");

    for (Shell.Result result :
        new Shell.Result[] {
          shell.precert("check", "--proved", CERTIFICATE),
          shell.precert("regress", "tree", "--proved", "--update")
        }) {
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.error()).contains("coqc was not found: install Coq").hasLineCount(1);
      assertThat(result.output()).isEmpty();
    }
    shell.succeed("check", CERTIFICATE);
  }

  private void assertBothCommandsFail(int statusOfCheck, String... words) {
    Shell.Result check = shell.precert("check", "--proved", CERTIFICATE);
    Shell.Result regress = shell.precert("regress", "tree", "--proved");

    assertThat(check.status()).isEqualTo(statusOfCheck);
    assertThat(check.output() + check.error()).contains(words).doesNotStartWith("accepted");
    assertThat(regress.status()).isEqualTo(1);
    assertThat(regress.output()).contains(words).contains("0 passed, 2 failed", "of 0 of them");
  }

  /** Stands in for a proved checker that is built, but has a fault. */
  private void substitute(String script) {
    install("[ \"$1\" = --help ] && exit\n" + script);
  }

  private void install(String script) {
    shell.write("home/bin/precert-proved", "#!/bin/sh\n" + script + "\n");
    assertThat(folder.resolve("home/bin/precert-proved").toFile().setExecutable(true)).isTrue();
    Installation.use(folder.resolve("home"));
  }
}
