package precert.tests.scheme48;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.cli.Shell;

class ExitStatusTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      (> argc 1)                                                   | 0
      (do ((i 0 (+ i 1))) ((= i argc) #t))                         | 1
      (case argc ((0) (error "none")) (else (odd? argc)))          | 1
      (let ((full (box-full? (make-box #t)))) full)                | 1
      (string-ref "AB" argc)                                       | 66
      (if (same #t) (same 7) 8)                                    | 7
      (define (f) (define yes 9) (same yes)) (if (same yes) (f) 2) | 9
      (if (odd? argc) (unspecific))                                | 0
      """)
  void mainMayGiveABooleanOrACharacterAsInC(String body, int status) throws IOException {
    Shell shell = new Shell(folder);
    shell.write(
        "packages.scm",
        """
        (define-structure program (export main)
          (open prescheme ps-record-types)
          (begin (define-record-type box :box (make-box full?) (full? boolean box-full?))
                 (define (odd? n) (if (> n 1) (odd? (- n 2)) (= n 1)))
                 (define (same x) x)
                 (define yes #t)
                 (define (main argc argv) BODY)))
        """
            .replace("BODY", body));
    Shell.Result result = shell.precert("run", "packages.scm");
    assertThat(result.error()).isEmpty();
    assertThat(result.status()).isEqualTo(status);
  }
}
