package precert.tests.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import precert.cli.Shell;

/** For tests that look at the instructions of a program, which must also be accepted and right. */
abstract class HotCode {
  static final String PREAMBLE =
      """
      (define x (char->integer (read-char)))
      (define v (make-vector 400))
      (define w (make-vector 400))
      (do ((i 0 (+ i 1))) ((= i x)) (vector-set! v i (* x i -123456789)))
      """;

  @TempDir Path folder;

  /** Gives the instructions, once the executable has agreed with the source interpreter. */
  String runsRight(String source, String backEnd) {
    Shell shell = new Shell(folder).withInput(new byte[] {7});
    shell.write("p.scm", source);
    String expected = shell.succeed("run", "--on", "source", "p.scm").output();
    assertThat(expected).isNotEmpty();
    assertThat(shell.succeed("run", "--backend", backEnd, "p.scm").output()).isEqualTo(expected);
    String listing =
        shell.succeed("compile", "--backend", backEnd, "--emit", "asm", "p.scm").output();
    return listing
        .substring(listing.indexOf("\n_start:"))
        .replaceAll("(?s)\n(multiply|divide):.*", "")
        .replaceAll(" *\\|.*|\\.L\\d+:|%", "")
        .replaceAll(" +", " ")
        .replaceAll("\\s*\n\\s*", "; ");
  }

  /** The code of an expression in {@code k} that a loop runs. */
  String hot(String expression) {
    String loop = "(do ((k 0 (+ k 1)) (sum 0 (+ sum %s))) ((= k x) sum))".formatted(expression);
    return runsRight(PREAMBLE + "(write-int " + loop + ") 0", "default");
  }
}
