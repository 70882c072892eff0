package precert.tests.scheme48;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.cli.Shell;

/**
 * An executable does not pass for that of changed sources, whatever its certificate is made to say.
 */
class ChangedSourcesTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String CERTIFICATE = "packages.cert.json";

  private Shell shell;
  private ObjectNode forged;
  private byte[] executable;

  @BeforeEach
  void compile(@TempDir Path folder) throws IOException {
    shell = new Shell(folder);
    shell.write(
        "packages.scm",
        """
        (define-structure parts (export (twice :syntax) (count :syntax) table low high)
          (open prescheme)
          (files parts))
        (define-structure program (export main)
          (open prescheme (modify parts (rename (low bound))))
          (begin (define (main argc argv)
                   (+ (twice argc) (count a b c) (vector-ref table argc) bound))))
        """);
    shell.write(
        "parts.scm",
        """
        (define-syntax twice (syntax-rules () ((_ e) (* 2 e))))
        (define-syntax count (lambda (form rename compare) (length (cdr form))))
        (define table (make-vector 4 0))
        (do ((i 0 (+ i 1))) ((= i 4)) (vector-set! table i (* i i)))
        (define low 10)
        (define high 20) ; unused
        """);
    forged = compiled();
    executable = shell.read("packages");
  }

  @ParameterizedTest(name = "{2} for {1}")
  @CsvSource({
    "parts.scm, (* 2 e), (* 4 e)",
    "parts.scm, (cdr form), (cddr form)",
    "parts.scm, (* i i), (* i 3)",
    "packages.scm, (low bound), (high bound)"
  })
  void aChangeIsRejectedHoweverMuchOfTheCertificateFollowsIt(String file, String was, String is)
      throws IOException {
    ObjectNode honest = change(file, was, is);
    assertThat(checkWith(honest, List.of("sources")).output()).startsWith("rejected: expansion");
    assertThat(checkWith(honest, List.of("term")).status()).isEqualTo(1);
    assertThat(checkWith(honest, List.of("steps", "types")).output())
        .startsWith("rejected: storage layout");
    List<String> rest =
        honest
            .propertyStream()
            .map(member -> member.getKey())
            .filter(key -> !key.equals("executable"))
            .toList();
    assertThat(checkWith(honest, rest).output()).startsWith("rejected").doesNotContain("SHA-256");
  }

  @Test
  void aChangeThatMainDoesNotReachNeedsOnlyItsDigest() throws IOException {
    assertThat(checkWith(change("parts.scm", "20", "21"), List.of("sources")).status()).isZero();
  }

  private ObjectNode change(String file, String was, String is) throws IOException {
    shell.write(file, shell.text(file).replace(was, is));
    ObjectNode honest = compiled();
    shell.write("packages", executable);
    return honest;
  }

  private ObjectNode compiled() throws IOException {
    shell.succeed("compile", "packages.scm");
    return (ObjectNode) JSON.readTree(shell.read(CERTIFICATE));
  }

  private Shell.Result checkWith(ObjectNode honest, List<String> members) throws IOException {
    members.forEach(member -> forged.set(member, honest.get(member)));
    shell.write(CERTIFICATE, JSON.writeValueAsBytes(forged));
    return shell.precert("check", CERTIFICATE);
  }
}
