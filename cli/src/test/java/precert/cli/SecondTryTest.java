package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import precert.certificates.Json;
import precert.compiler.Languages;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;

/** What the commands do when the checker rejects the code of the usual back end. */
class SecondTryTest {
  /** PreScheme whose named back ends give the code of another program. */
  private record Miscompiling(Language sound, List<String> wrong) implements Language {
    @Override
    public Traits traits() {
      return sound.traits();
    }

    @Override
    public List<String> fallbackBackEnds() {
      return sound.fallbackBackEnds();
    }

    @Override
    public Output compile(Input input) {
      Output right = sound.compile(input);
      if (!wrong.contains(input.backEnd())) {
        return right;
      }
      Source changed = new Source("p.scm", input.sources().get(0).text().replace('5', '6'));
      Output other = sound.compile(new Input(List.of(changed), input.backEnd()));
      return new Output() {
        @Override
        public byte[] code() {
          return other.code();
        }

        @Override
        public Json.Members body() {
          return right.body();
        }

        @Override
        public int version() {
          return right.version();
        }
      };
    }

    @Override
    public String emit(Input input, String stage) {
      return sound.emit(input, stage);
    }

    @Override
    public Exit interpret(Input input, String interpreter, Run run) {
      return sound.interpret(input, interpreter, run);
    }
  }

  @TempDir Path folder;

  @BeforeEach
  void write() {
    new Shell(folder).write("p.scm", "5");
    new Shell(folder).write("p.status", "5");
  }

  private Shell withWrong(String... backEnds) {
    return new Shell(folder)
        .with(new Miscompiling(Languages.standard().of("p.scm"), List.of(backEnds)));
  }

  @Test
  void aSimplerBackEndTakesOverWithAWarning() {
    Shell shell = withWrong("default");
    assertThat(shell.succeed("regress", ".").output()).contains("1 passed");
    Shell.Result result = shell.precert("compile", "p.scm");
    assertThat(result.error()).startsWith("precert: warning: ").contains("rejected: storage");
    assertThat(result.status()).isZero();
    shell.succeed("check", "p.cert.json");
    assertThat(shell.precert("run", "p").status()).isEqualTo(5);
  }

  @Test
  void onlyNarrowArithmeticIsGivenUpIfThatIsEnough() {
    new Shell(folder)
        .write(
            "p.scm",
            """
            (define v (make-vector 100))
            (do ((i 0 (+ i 1)) (x 0 (bitwise-and (+ x (vector-byte-ref v i) 5) #xFF)))
                ((= i 400) (low-bits x 7)))
            """);
    long fastest = cycles(withWrong());
    long second = cycles(withWrong("default"));
    assertThat(second)
        .isGreaterThan(fastest)
        .isLessThan(cycles(withWrong("default", "whole-words")));
  }

  private static long cycles(Shell shell) {
    String report = shell.precert("run", "--cycles", "p.scm").error();
    assertThat(report).contains("cycles: ");
    return Long.parseLong(report.substring(report.lastIndexOf(' ')).strip());
  }

  @Test
  void aBackEndThatWasAskedForIsNotReplaced() {
    assertThat(withWrong("default").precert("compile", "p.scm", "--backend", "default").status())
        .isEqualTo(3);
  }

  @Test
  void theSecondTryIsCheckedToo() {
    Shell shell = withWrong("default", "whole-words", "plain");
    assertThat(shell.precert("regress", ".").output()).contains("bug in precert", "1 failed");
    assertThat(shell.precert("compile", "p.scm").status()).isEqualTo(3);
    assertThat(shell.files()).doesNotContain("p");
  }
}
