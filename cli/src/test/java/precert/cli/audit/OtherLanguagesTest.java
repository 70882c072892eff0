package precert.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The languages whose machine code is text. */
class OtherLanguagesTest {
  static final String SCHEME = "(define (f x)\n  (if (not x) 1 2))\n(f 3)\n";
  private static final String LAZY = "letrec t = True in t";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"p.arith, x + 3, arith", "p.mac, (succ 1), macscheme", "p.fun, " + LAZY + ", stg"})
  void eachHasEveryReport(String file, String source, String language) throws IOException {
    Audited program = Audited.compile(folder, file, source);
    JsonNode report = program.json("--html", "p.html");
    assertThat(report.get("links").findValuesAsText("name"))
        .isEqualTo(Promise.of(language).links());
    assertThat(report.get("assumed")).isNotEmpty();
    assertThat(program.shell().text("p.html")).contains(source);
    String instructions = report.at("/counts/instructions").asInt() + " instructions";
    assertThat(program.audit().output()).contains("accepted", file, instructions, "Assumed");
    assertThat(program.audit("p.cert.json").output()).contains("instructions", "are the same");
    assertThat(program.audit("--at", "f").error()).contains("--at does not apply to " + language);
    assertThat(program.withExecutable("?\n".getBytes(UTF_8)).audit().output())
        .startsWith("rejected")
        .contains("fails", "Failure");
  }

  @Test
  void clingersOptimisationsAreSteps() {
    Audited program = Audited.compile(folder, "p.mac", SCHEME);
    assertThat(program.audit().output()).containsPattern("Rewrites +1 step\n +if-not 1");
    assertThat(program.audit("--step", "1").output())
        .contains("if-not, at p.mac:2", "Clinger", "(if (not x) 1 2)", "(if x 2 1)", "holds");
    assertThat(program.audit("--line", "2").output()).contains("if-not", "starts at code line");
  }

  @Test
  void aLanguageWithNoStepsSaysSo() {
    assertThat(Audited.compile(folder, "p.fun", LAZY).audit("--step", "1").error())
        .contains("do not apply to stg");
  }
}
