package precert.tests.pure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.certificates.FileDigest;
import precert.cli.CertificateSchema;
import precert.cli.Shell;

/** What the checker makes of the pure back end's certificates, true and forged. */
class ForgedLayoutTest {
  private static final String CERTIFICATE = "a.cert.json";
  private static final String SOURCE =
      """
      (define (gcd a b)
        (cond ((= a b) a)
              ((< a b) (gcd b a))
              (else (gcd (- (let ((c (+ a b))) (- (* c c) (* c (- c 1)))) (+ b b)) b))))
      (gcd (char->integer (read-char)) 12)
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void compile() {
    shell = new Shell(folder);
    shell.write("a.scm", SOURCE);
    shell.succeed("compile", "a.scm", "--backend", "pure");
  }

  @Test
  void theTrueCertificateFitsTheSchemaAndBoundsTheStack() {
    assertThat(CertificateSchema.violations(shell.text(CERTIFICATE))).isEmpty();
    assertThat(shell.succeed("check", CERTIFICATE).output()).contains("accepted", "stack: at most");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          N0=\\d+                          | N0=0                | point 0: expected
          ' N=\\d+'                        | ' N=99'             | point 0: expected
          (tail-call .*) sp=\\d+           | $1 sp=0             | expected tail-call
          "save-env                        | "label              | expected save-env
          ,\\s*"tail-call [^"]*"\\s*]      | ]                   | too few points
          ("tail-call [^"]*")\\s*]         | $1, $1]             | the number of points
          "a1": "[^"]*"                    | "a1": "base"        | a1, a2 and a3
          '"a2": "[^"]*", '                | ''                  | a1, a2 and a3
          "depth": \\d+                    | "depth": 99         | no instance fits
          "point": \\d+                    | "point": 0          | no instance fits
          '"d0": "s2", "d1": "s3"'         | '"d0": "s3", "d1": "s2"' | d0: expected
          ("f\\d+"): "s1"                  | $1: "s0"            | expected
          '"d0": "\\(- base \\d+\\)"'      | "d0": "base"        | d0: expected base
          ',\\s*"bytecode": \\[[^]]*]'     | ''                  | storage layout
          """)
  void aForgedCertificateIsRejected(String pattern, String replacement, String reason) {
    String forged = shell.text(CERTIFICATE).replaceFirst(pattern, replacement);
    assertThat(forged.equals(shell.text(CERTIFICATE))).as("nothing was changed").isFalse();
    shell.write(CERTIFICATE, forged);
    assertRejected(reason);
  }

  /** The first of these instructions is replaced, and the digest is brought up to date. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tail-call resets up to N, not N0      | 224a2301 | 224b2301 | not to a frame word
          tail-call copies in the other order   | 23012300 | 23002301 | : expected s
          fetch-local reads another word        | 20112229 | 20132229 | d0: expected
          restore-env leaves up where it is     | 22402001 | 4e712001 | a1: expected
          add-to-env* writes over a local       | 23012211 | 22812211 | a1: expected
          """)
  void forgedCodeIsRejected(String forgery, String from, String to, String reason) {
    byte[] code = shell.read("a");
    String digest = FileDigest.of("a", code).sha256();
    int at = HexFormat.of().formatHex(code).indexOf(from);
    assertThat(at).as(forgery).isPositive().isEven();
    ByteBuffer.wrap(code).put(at / 2, HexFormat.of().parseHex(to));
    shell.write("a", code);
    shell.write(
        CERTIFICATE, shell.text(CERTIFICATE).replace(digest, FileDigest.of("a", code).sha256()));
    assertRejected(reason);
  }

  private void assertRejected(String reason) {
    Shell.Result verdict = shell.precert("check", CERTIFICATE);
    assertThat(verdict.status()).isEqualTo(1);
    assertThat(verdict.output() + verdict.error()).startsWith("rejected").contains(reason);
  }
}
