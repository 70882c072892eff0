package precert.cli.stg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Verdict;
import precert.cli.Shell;
import precert.compiler.certificate.CertificateWriter;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;
import precert.compiler.stg.Stg;

/** Every certificate here has the right digests, so a rejection is on the merits. */
class ForgeryTest {
  private final String source = Files.readString(FunTest.EXAMPLES.resolve("second.fun"));
  private final Language.Output honest = compile(source);
  private final String code = new String(honest.code(), UTF_8);

  ForgeryTest() throws IOException {}

  private static Language.Output compile(String text) {
    return new Stg().compile(new Language.Input(List.of(new Source("a.fun", text)), ""));
  }

  private static Verdict check(String text, String code, Json.Members body) {
    byte[] source = text.getBytes(UTF_8);
    byte[] bytes = code.getBytes(UTF_8);
    Certificate certificate =
        new Certificate(
            1,
            "stg",
            List.of(FileDigest.of("a.fun", source)),
            FileDigest.of("a.istg", bytes),
            body);
    return Checker.check(
        CertificateWriter.write(certificate),
        Inputs.inMemory(List.of(source), bytes),
        Observer.NONE);
  }

  /** The link that fails, or the empty string. */
  private static String failing(Verdict verdict) {
    if (verdict instanceof Verdict.Rejected rejected) {
      assertThat(rejected.condition()).doesNotContain("the checker failed");
      return rejected.link();
    }
    return "";
  }

  @Test
  void layoutAndCommentsDoNotMatter() {
    assertThat(failing(check("-- new\n" + source.replace(";", " ;\n\t"), code, honest.body())))
        .isEmpty();
  }

  @Test
  void anyChangedNumberOrLostOrDoubledLineIsRejected() {
    List<String> forgeries = new ArrayList<>();
    for (Matcher it = Pattern.compile("\\d+").matcher(code); it.find(); ) {
      int changed = Integer.parseInt(it.group()) + 1;
      forgeries.add(code.substring(0, it.start()) + changed + code.substring(it.end()));
    }
    for (Matcher it = Pattern.compile(".*\n").matcher(code); it.find(); ) {
      forgeries.add(code.substring(0, it.start()) + code.substring(it.end()));
      forgeries.add(code.substring(0, it.end()) + code.substring(it.start()));
    }
    assertThat(forgeries).hasSizeGreaterThan(150);
    for (String forgery : forgeries) {
      assertThat(failing(check(source, forgery, honest.body())))
          .as(forgery)
          .isEqualTo("translation");
    }
  }

  @ParameterizedTest
  @CsvSource({"Cons b n, Cons a n", "y. x, y. y", "True, False", "second hole, hole second"})
  void theCodeOfAnotherProgramIsRejected(String from, String to) {
    Language.Output other = compile(source.replace(from, to));
    assertThat(failing(check(source, new String(other.code(), UTF_8), other.body())))
        .isEqualTo("translation");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UPDTMARK | BUILDENV []",
        "ARGCHECK 2 | ARGCHECK 1",
        "SLIDE [(1,0), (0,0), (3,6)] | SLIDE [(1,0), (0,0)]",
        "[(STACK,4), (STACK,3), (STACK,2)] | [(STACK,2), (STACK,3), (STACK,4)]",
        "(NODE, | (STACK,"
      })
  void aCompilerBugIsCaughtBeforeAnythingRuns(String from, String to, @TempDir Path folder) {
    Shell shell = new Shell(folder).with(new Planted(from, to));
    shell.write("a.fun", source);
    Shell.Result result = shell.precert("run", "a.fun");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.error()).contains("rejected: translation: ", "found ");
    assertThat(result.output()).isEmpty();
  }

  @Test
  void compilerAndCheckerAgreeOnWhatIsAProgram() {
    List<String> tokens =
        List.of("( ) { } ; = . -> \\ λ letrec in case of a _ A B C 1 - -- é \0".split(" "));
    Random random = new Random(7);
    int programs = 0;
    int trials = System.getProperty("precert.long") == null ? 400 : 5000;
    for (int seed = 0; seed < trials; seed++) {
      StringBuilder text = new StringBuilder(new LazyProgram(seed).text());
      int at = 2 + random.nextInt(text.length() - 2);
      text.replace(at, at + random.nextInt(3), tokens.get(random.nextInt(tokens.size())));
      try {
        Language.Output output = compile(text.toString());
        assertThat(check(text.toString(), new String(output.code(), UTF_8), output.body()))
            .as(text.toString())
            .isInstanceOf(Verdict.Accepted.class);
        programs++;
      } catch (CompileError error) {
        assertThat(failing(check(text.toString(), code, honest.body())))
            .as(text.toString())
            .isEqualTo(text.indexOf("\0") < 0 ? "normalisation" : "files");
      }
    }
    assertThat(programs).isBetween(trials / 50, trials / 2);
  }

  /** A compiler that writes one thing for another. */
  private record Planted(String from, String to) implements Language {
    @Override
    public Traits traits() {
      return new Stg().traits();
    }

    @Override
    public Output compile(Input input) {
      Output output = new Stg().compile(input);
      return new Output() {
        @Override
        public byte[] code() {
          return new String(output.code(), UTF_8).replace(from, to).getBytes(UTF_8);
        }

        @Override
        public Json.Members body() {
          return output.body();
        }
      };
    }

    @Override
    public String emit(Input input, String stage) {
      return new Stg().emit(input, stage);
    }

    @Override
    public Exit interpret(Input input, String interpreter, Run run) {
      return new Stg().interpret(input, interpreter, run);
    }
  }
}
