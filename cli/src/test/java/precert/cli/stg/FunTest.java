package precert.cli.stg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import precert.cli.CertificateSchema;
import precert.cli.Shell;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;
import precert.compiler.language.World;
import precert.compiler.stg.Stg;

class FunTest {
  static final Path EXAMPLES = Path.of("../examples/stg").toAbsolutePath();
  private static final List<String> MACHINES = List.of("s3", "stg1", "stg2", "istg", "lockstep");

  private Shell shell;

  @BeforeEach
  void enter(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  /** Runs the checked code, and requires every machine to end exactly as it does. */
  static Shell.Result runEverywhere(Shell shell, String file) {
    Shell.Result checked = shell.precert("run", file);
    for (String machine : MACHINES) {
      Shell.Result result = shell.precert("run", "--on", machine, file);
      assertThat(List.of(result.status(), result.error(), result.output()))
          .as(() -> machine + " on " + shell.text(file))
          .isEqualTo(List.of(checked.status(), checked.error(), checked.output()));
    }
    return checked;
  }

  private Shell.Result run(String source) {
    shell.write("a.fun", source);
    return runEverywhere(shell, "a.fun");
  }

  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.map(Path::toString).filter(it -> it.endsWith(".fun")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleGivesItsRecordedResult(String file) throws IOException {
    String stem = file.substring(0, file.lastIndexOf('.'));
    Shell.Result result = run(shell.text(file));
    assertThat(result.output()).isEqualTo(shell.text(stem + ".out"));
    assertThat(result.status() + "\n").isEqualTo(shell.text(stem + ".status"));
    shell.succeed("compile", "a.fun");
    assertThat(shell.succeed("check", "a.istg.cert.json").output()).startsWith("accepted: stg, ");
    assertThat(CertificateSchema.violations(shell.text("a.istg.cert.json"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Nil | Nil
          \\x. x | <function>
          P (\\x. x) (P A (Q B)) C | P <function> (P A (Q B)) C
          (\\x. \\x. x) A B | B
          (\\f. f) (\\x y. y) A B | B
          (\\x y. x) A | <function>
          (λx -> x) \\y. y | <function>
          letrec { k x _ _ = x; p = k A;; q = p B; } in P (q C) (q C) (p C C) | P A A A
          letrec x = A in letrec y = x in letrec x = B in P x y | P B A
          letrec x = A; y = x; z = y in P z y z | P A A A
          (case P A B of { P x x' -> \\y. Q y x' x }) C | Q C B A
          case case A of { A -> B } of { A -> X; B -> Y; } | Y
          letrec c = P A in case c B of { P x y -> Q y x P } | Q B A <function>
          letrec letrec' = A; inn = letrec'; main = inn in main -- done | A
          """)
  void aProgramPrintsItsValue(String source, String value) {
    Shell.Result result = run(source);
    assertThat(result.error()).isEmpty();
    assertThat(result.output()).isEqualTo(value + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          "" | 1 | 1:1 | expected an expression, found the end of the file
          (A -- open | 1 | 1:3 | expected ')', found the end of the file
          A) | 1 | 1:2 | expected the end of the file, found ')'
          letrec a = A b = B in a | 1 | 1:16 | expected ';' or 'in', found '='
          letrec a = A; B = a in a | 1 | 1:15 | expected a variable or 'in', found 'B'
          case A of { A -> A; _ -> B } | 1 | 1:21 | expected a constructor or '}', found '_'
          case A { A -> A } | 1 | 1:8 | expected 'of', found '{'
          \\. A | 1 | 1:2 | expected a variable, found '.'
          \\x X. A | 1 | 1:4 | expected '.' or '->', found 'X'
          A + A | 1 | 1:3 | expected the end of the file, found '+'
          S 0 | 1 | 1:3 | FUN has no numbers
          P (\\x. x) x | 1 | 1:11 | x is unbound
          \\x x. x | 1 | 1:4 | x is bound twice
          case A of { A -> A; A -> B } | 1 | 1:21 | this case already has an alternative for A
          case (S A) A of { S n -> n } | 1 | 1:7 | S has 2 fields here, but 1 in the pattern at 1:19
          case A of { S -> case A of { S n -> n } } | 1 | 1:30 | S has 1 field here, but 0 in
          letrec x = x in x | 70 | 1:8 | black hole: the value of x depends on itself
          letrec p = P (case p of { P x -> x }) in p | 70 | 1:14 | black hole: the value of this
          case A of { B -> B } | 70 | 1:1 | this case has no alternative for A
          case (\\x y. x) A of { B -> B } | 70 | 1:1 | this case has no alternative for a function
          letrec a = A; b = a in b b | 70 | 1:8 | this A is a construction, and is applied
          """)
  void anErrorHasItsPlace(String source, int status, String place, String message) {
    Shell.Result result = run(source);
    assertThat(result.error()).startsWith("a.fun:" + place + ": error: " + message).endsWith("^\n");
    assertThat(result.status()).isEqualTo(status);
  }

  @Test
  void aProgramIsOneFile() {
    shell.write("a.fun", "A");
    shell.write("b.fun", "B");
    assertThat(shell.precert("run", "a.fun", "b.fun").error()).startsWith("b.fun:1:1: error: ");
  }

  @Test
  void deepRecursionAndLongResultsNeedNoJavaStack() throws Exception {
    String source =
        """
        letrec two f x = f (f x); eight f = two (two (two f)); n = eight (eight (eight (eight S))) Z;
          last m = case m of { Z -> Z; S k -> case last k of { Z -> Z } }
        in P (last n) n""";
    Language.Input input = new Language.Input(List.of(new Source("a.fun", source)), "");
    for (String machine : MACHINES) {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      World world = new World(InputStream.nullInputStream(), output, output, shell.folder());
      Language.Run run = new Language.Run(world, false, Map.of(), Long.MAX_VALUE);
      FutureTask<Language.Exit> task =
          new FutureTask<>(() -> new Stg().interpret(input, machine, run));
      new Thread(null, task, "small stack", 200 << 10).start();
      assertThat(task.get().status()).isZero();
      assertThat(output).hasToString("P Z" + " (S".repeat(4096) + " Z" + ")".repeat(4096) + "\n");
    }
  }

  @Test
  void nestingIsAcceptedUpToItsLimit() {
    shell.write("a.fun", "(".repeat(99_999) + "A" + ")".repeat(99_999));
    assertThat(shell.succeed("run", "a.fun").output()).isEqualTo("A\n");
    shell.write("a.fun", "(".repeat(100_000) + "A" + ")".repeat(100_000));
    assertThat(shell.precert("run", "a.fun").error()).contains("1:100001: error: this is nested");
  }

  @Test
  void aLoopTakesNoStackAndStopsAtTheStepLimit() {
    shell.write("a.fun", "letrec loop x = case x of { A -> loop x } in loop A");
    for (String machine : MACHINES) {
      Shell.Result result =
          shell.precert("run", "--on", machine, "--trace", "--max-steps", "500", "a.fun");
      assertThat(result.status()).isEqualTo(152);
      assertThat(result.error())
          .endsWith("precert: stopped at the limit of 500 steps\n")
          .doesNotContain("more]", "depth 3");
    }
  }

  @Test
  void theTraceNamesThePapersRules() {
    shell.write(
        "a.fun", "letrec k = \\x y. x; p = k k; a = A; b = a in case p a b a of { A -> b }");
    for (String machine : List.of("stg1", "stg2")) {
      Shell.Result result = shell.precert("run", "--on", machine, "--trace", "a.fun");
      assertThat(result.output()).isEqualTo("A\n");
      assertThat(
              result.error().lines().filter(it -> it.charAt(0) != ' ').map(it -> it.split(":")[0]))
          .containsExactly(
              "letrec case1 app1 var1 app1 var2 app2 app2 var1 var3 case2 stop".split(" "));
    }
  }

  @Test
  void theStagesShowTrimmersAndEnvironments() {
    shell.write("a.fun", "letrec a = A in \\x. a");
    assertThat(shell.succeed("compile", "a.fun", "--emit", "fun").output())
        .contains("  -- trimmer: a.2\n  _.6 = \\x.7 -> a.2;\n");
    assertThat(shell.succeed("compile", "a.fun", "--emit", "environments").output())
        .contains("  -- stack [x.7], closure {a.2=1}: a.2\n  BUILDENV [(NODE,1)]\n");
    assertThat(shell.succeed("compile", "a.fun", "--emit", "istg", "-o", "a.istg").output())
        .isEqualTo(shell.text("a.istg"));
  }
}
