package precert.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.certificates.FileDigest;
import precert.cli.Shell;

/** What {@code check} tells a person before its verdict. */
class ExplanationTest {
  private static final String SOURCE =
      """
      (define (weigh n)
        (if (< n 2)
            n
            (+ (weigh (- n 1))
               (bitwise-xor n 21845))))
      (write "weight ")
      (write-int (weigh (char->integer (read-char))))
      0
      """;
  private static final int CONSTANT = 21845;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void compile() {
    shell = new Shell(folder);
    shell.write("p.scm", SOURCE);
    shell.succeed("compile", "p.scm");
  }

  private String explanation(String certificate) {
    Shell.Result result = shell.precert("check", certificate);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.output()).startsWith("rejected: ").hasLineCount(1);
    return result.error();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (< n 2)          | (< n 3)                  | 2 | has `2` where the source has `3`
          (- n 1)          | (+ n 1)                  | 4 | has `-` where the source has `+`
          21845            | 21846                    | 5 | `21846`
          "weight "        | "weigh t"                | 6 | "weigh t"
          (write "weight ")| (define x 1)(write "a")  | 6 | (define x 1)
          (- n 1)          | (- m 1)                  | 4 | m is not a variable
          """)
  void anEditedSourceIsBlamedAtTheEditedLine(String was, String is, int line, String words) {
    shell.write("p.scm", SOURCE.replace(was, is));
    assertThat(explanation("p.cert.json"))
        .startsWith("p.scm:" + line + ": error: ")
        .contains(words);
  }

  @Test
  void aNewCommentIsToldFromAnEditThatMatters() {
    shell.write("p.scm", "; new\n" + SOURCE);
    assertThat(explanation("p.cert.json")).startsWith("p.scm: error: ").contains("only comments");
  }

  @Test
  void anEditedMacroIsBlamedThoughItsUseIsElsewhere() {
    shell.write("s.scm", "(define-structure s (export main) (open prescheme) (files m use))");
    shell.write("m.scm", "(define-syntax twice\n (syntax-rules () ((_ x) (* 2 x))))");
    shell.write("use.scm", "(define (main)\n (twice 3))");
    shell.succeed("compile", "s.scm");
    shell.write("m.scm", shell.text("m.scm").replace("* 2", "* 4"));
    assertThat(explanation("s.cert.json")).startsWith("m.scm").contains("has been edited");
  }

  private void changeTheConstant(String executable) {
    byte[] code = shell.read(executable);
    int at = 0;
    while (ByteBuffer.wrap(code).getShort(at) != CONSTANT) {
      at += 2;
    }
    code[at + 1] ^= 1;
    shell.write(executable, code);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga", "megadrive"})
  void aFlippedBitIsTracedToItsInstructionAndLine(String target) {
    shell.succeed("compile", "p.scm", "--target", target, "-o", "p");
    changeTheConstant("p");
    assertThat(explanation("p.cert.json"))
        .startsWith("p: error: this file has been changed")
        .containsPattern("0x\\p{XDigit}+ was .*#21845,")
        .containsPattern("0x\\p{XDigit}+ is .*#21844,")
        .contains("p.scm:5: note: ", "(bitwise-xor n 21845)");
  }

  private void updateDigest(byte[] before) {
    String was = FileDigest.of("", before).sha256();
    String is = FileDigest.of("", shell.read("p")).sha256();
    shell.write("p.cert.json", shell.text("p.cert.json").replace(was, is));
  }

  @Test
  void soIsOneWhoseDigestWasBroughtUpToDate() {
    byte[] before = shell.read("p");
    changeTheConstant("p");
    updateDigest(before);
    assertThat(explanation("p.cert.json"))
        .startsWith("p: error: this is not shown to do what its source means")
        .contains("#21844,", "p.scm:5: note: ");
  }

  @Test
  void withoutTheOriginalTheCheckersOwnPlaceIsShown() {
    shell.succeed("compile", "p.scm", "--target", "atari", "--stack", "9K", "-o", "p");
    changeTheConstant("p");
    assertThat(explanation("p.cert.json"))
        .contains("part ways at or before this instruction")
        .containsPattern("p.scm:\\d: note: ");
  }

  @Test
  void aChangeThatIsNeverLoadedIsCalledHarmless() {
    byte[] code = shell.read("p");
    code[code.length - 1] ^= 1;
    shell.write("p", code);
    assertThat(explanation("p.cert.json")).contains("would still be accepted with its new digest");
  }

  @Test
  void aWrongStepIsShownAtItsLine() {
    Matcher step =
        Pattern.compile("\"rule\": \"[a-z-]+\"(?=.*\"file\": 1, \"line\": 1})")
            .matcher(shell.text("p.cert.json"));
    shell.write("p.cert.json", step.replaceFirst("\"rule\": \"fold\""));
    assertThat(explanation("p.cert.json"))
        .startsWith("p.cert.json: error: ")
        .containsPattern("p.scm:1: note: step \\d+ rewrites this by fold");
  }

  @Test
  void aChangedListingIsShownByLine() {
    shell.write("e.arith", "x + 7");
    shell.succeed("compile", "e.arith", "-o", "e");
    shell.write("e", shell.text("e").replace("7", "8"));
    assertThat(explanation("e.cert.json")).containsPattern("was .*7").containsPattern("is .*8");
  }

  @ParameterizedTest
  @CsvSource({"p, an executable", "p.scm, a source"})
  void anotherOfTheFilesLeadsToTheCertificate(String file, String kind) {
    assertThat(explanation(file)).contains("this is " + kind, "Try: precert check p.cert.json");
  }

  @Test
  void aPathInACertificateCannotStartALine() {
    String forged = "\"path\": \"p\\naccepted: \\u202e\"";
    shell.write("p.cert.json", shell.text("p.cert.json").replace("\"path\": \"p\"", forged));
    for (String command : new String[] {"check", "audit"}) {
      Shell.Result result = shell.precert(command, "p.cert.json");
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.error()).hasLineCount(1).contains("p\\u000aaccepted: \\u202e");
    }
    shell.write("q\naccepted: .cert.json", shell.read("p.cert.json"));
    assertThat(shell.precert("regress", ".").output()).doesNotContain("\naccepted", "\u202e");
  }
}
