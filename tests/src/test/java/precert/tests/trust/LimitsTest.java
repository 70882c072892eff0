package precert.tests.trust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import precert.cli.Main;
import precert.cli.Shell;
import precert.emulator.Executable;

/** Large programs work, and past each limit of docs/reference/limits.md comes a clear refusal. */
class LimitsTest {
  private static final boolean IS_LONG = System.getProperty("precert.long") != null;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void openTheFolder() {
    shell = new Shell(folder);
  }

  @Test
  void aLetStarMayBeFiveThousandDeep() throws Exception {
    String bindings = times(5000, i -> "(x%d (bitwise-xor (* 3 x%d) %d))\n".formatted(i + 1, i, i));
    compile("(let* ((x0 (next))\n" + bindings + ") (write-int x5000) 0)");
    int expected = 'a';
    for (int i = 0; i < 5000; i++) {
      expected = (3 * expected) ^ i;
    }
    assertThat(run("a")).isEqualTo("" + expected);
  }

  @Test
  void aCondMayHaveFiveThousandArms() throws Exception {
    String arms = times(5000, i -> "((< n %d) %d)\n".formatted(3 * i, 7 * i));
    compile("(let ((n (* 100 (next)))) (write-int (cond " + arms + "(else -1))) 0)");
    assertThat(List.of(run(""), run("\1"), run("\177"), run("\u00ff")))
        .containsExactly("0", "" + 7 * (100 / 3 + 1), "" + 7 * (12_700 / 3 + 1), "-1");
  }

  @Test
  void aProcedureMayHaveMoreThanAHundredKibibytesOfCode() throws Exception {
    String body =
        times(
            5000,
            i ->
                "(set! *x* (if (< *x* %d) (+ *x* %d) (bitwise-xor *x* %d)))\n"
                    .formatted(40_000 * i, 77_777 + i, 99_999 * i));
    compile(
        "(define *x* (next)) (define (large n) (when (> n 0) "
            + body
            + "(large (- n 1)) (write-int *x*))) (define *f* large) (*f* 2) 0");
    int bytes =
        Executable.load(shell.read("program")).symbols().all().stream()
            .filter(symbol -> symbol.name().equals("large"))
            .mapToInt(symbol -> symbol.size())
            .sum();
    assertThat(bytes).isGreaterThan(100 << 10);
    int x = 'a';
    for (int step = 0; step < 2 * 5000; step++) {
      int i = step % 5000;
      x = x < 40_000 * i ? x + 77_777 + i : x ^ (99_999 * i);
    }
    assertThat(run("a")).isEqualTo("" + x + x);
  }

  static Stream<Excess> excesses() {
    return Stream.concat(ofTheCompiler(), ofTheChecker()).filter(it -> IS_LONG || !it.isSlow());
  }

  private static Stream<Excess> ofTheCompiler() {
    return Stream.of(
        Excess.ofSource("limit of 8388608 characters", () -> "0 ".repeat(4_194_305)),
        Excess.ofSource("limit of 100000 levels", () -> nested("(+ 1 ", "0", 100_001)),
        Excess.ofSource(
            "unrolling does not end within 10000 levels",
            () ->
                Originals.NEXT + "(define-integrable (f n) (if (> n 0) (f (- n 1)) n)) (f (next))"),
        Excess.ofSource(
                "limit of \\d+ nodes",
                () -> "(define-integrable (f n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2))))) (f 45)")
            .slow(),
        Excess.ofSource("limit of 1000000 rewrite steps", () -> "0\n".repeat(1_000_100)).slow(),
        Excess.ofSource(
                "type of .* limit of 100000 characters",
                () ->
                    "(define (f0 k) (newline) k)"
                        + times(40, i -> "(define (f%d k) (k f%d f%d))".formatted(i + 1, i, i))
                        + "(define *f* f40)")
            .slow(),
        Excess.ofSource(
                "limit of 8000 values live at once",
                () ->
                    "(define v (make-vector 9000)) (let ("
                        + times(9000, i -> "(x%d (vector-ref v %d))\n".formatted(i, i))
                        + ")"
                        + times(9000, i -> "(vector-set! v 0 x%d)\n".formatted(i))
                        + ")")
            .slow(),
        Excess.ofSource(
                "limit of 3000000 live variables",
                () ->
                    "(define v (make-vector 2000)) (let ("
                        + times(2000, i -> "(x%d (vector-ref v %d))\n".formatted(i, i))
                        + ")"
                        + times(2000, i -> "(when (< x%d 0) (vector-set! v 0 1))\n".formatted(i))
                        + times(2000, i -> "(vector-set! v 0 x%d)\n".formatted(i))
                        + ")")
            .slow(),
        Excess.ofSources(
                "limit of 15 MiB of code and strings",
                () -> Collections.nCopies(3, "(write \"" + "a".repeat(6 << 20) + "\")"),
                "a.scm",
                "b.scm",
                "c.scm")
            .slow());
  }

  private static Stream<Excess> ofTheChecker() {
    return Stream.of(
        Excess.ofFiles(
            "format: .*(nest|deep)",
            shell -> shell.write("program.cert.json", "[".repeat(1_000_000))),
        Excess.ofBuild(
            "limit of 100000 nested lists",
            () -> Build.of("0").withSource(nested("(", "", 100_001))),
        Excess.ofBuild("limit of \\d+ nodes", Blowups::doublingTerm).slow(),
        Excess.ofBuild("limit of \\d+ visits", Blowups::repeatedSideCondition).slow(),
        Excess.ofBuild(
            "types: .*limit",
            () -> {
              Build build = Build.of("0");
              return build.set(
                  "types/" + build.proof().types().firstKey(), nested("(-> ", "Int", 30_000));
            }),
        Excess.ofBuild(
            "storage layout: .*limit of 100000 nested",
            () -> Build.of("0").set("instances/0/holds/d7", nested("(+ 1 ", "v", 100_001))),
        Excess.ofBuild("a loop has no instance", Blowups::loopWithNoInstance),
        Excess.ofBuild("jump table|outside the text", Blowups::unboundedTable),
        Excess.ofBuild("limit of 100000 paths", () -> Blowups.forks(32, 0)).slow(),
        Excess.ofBuild("limit of 2000000 68000 instructions", () -> Blowups.forks(11, 2000)),
        Excess.ofBuild("limit of 2000000 terms", Blowups::growingSums).slow(),
        Excess.ofBuild("PAL has too many slots", Blowups::endlessRecursion).slow(),
        Excess.ofBuild("limit of its steps", Blowups::endlessPal),
        Excess.ofBuild("limit of \\d+ symbolic operations", Blowups::forksEverywhere).slow());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("excesses")
  void pastALimitComesAClearRefusal(Excess excess) throws Exception {
    excess.files().accept(shell);
    List<String> before = shell.files();
    Shell.Result result = precert(excess.toString(), excess.command().toArray(String[]::new));
    assertThat(result.output() + result.error())
        .containsPattern(excess.message())
        .hasSizeLessThan(1000);
    assertThat(result.status()).isEqualTo(1);
    assertThat(shell.files()).isEqualTo(before);
  }

  @Test
  void aHugeCertificateIsNotRead() throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      file.setLength((256 << 20) + 1);
    }
    Shell.Result result = precert("check: 256 MiB", "check", "huge");
    assertThat(result.error()).contains("cannot read", "256 MiB");
    assertThat(result.status()).isEqualTo(2);
  }

  private void compile(String text) throws Exception {
    shell.write("program.scm", Originals.NEXT + text);
    Shell.Result result =
        precert("compile " + text.length() + " characters", "compile", "program.scm");
    assertThat(result.status()).as(result.error()).isZero();
  }

  private String run(String input) {
    return shell.withInput(input.getBytes(ISO_8859_1)).succeed("run", "program").output();
  }

  /** The seconds are for the reader of a long run. Nothing is asserted of them. */
  private Shell.Result precert(String title, String... arguments) throws Exception {
    long start = System.nanoTime();
    Shell.Result result = shell.external(Jvm.command(Main.class, arguments));
    if (IS_LONG) {
      System.out.printf("%5.1f s  %s%n", (System.nanoTime() - start) / 1e9, title);
    }
    return result;
  }

  private static String nested(String opening, String inside, int depth) {
    return opening.repeat(depth) + inside + ")".repeat(depth);
  }

  private static String times(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(joining());
  }
}
