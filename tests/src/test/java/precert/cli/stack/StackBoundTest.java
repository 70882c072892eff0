package precert.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import precert.checker.Checker;
import precert.checker.Pins;
import precert.cli.Shell;
import precert.compiler.DeepStack;
import precert.emulator.Executable;
import precert.emulator.Host;
import precert.emulator.RunOptions;
import precert.tests.generate.ProgramGenerator;

/** The bound against the emulator's high-water mark. */
class StackBoundTest {
  private static final int SEEDS = System.getProperty("precert.long") == null ? 9 : 120;

  /** An Int that the compiler cannot know, which is 7 on the input of these tests. */
  private static final String SEVEN = "(define seven (- (char->integer (read-char)) 48))\n";

  @TempDir Path folder;

  private StackUse bound(String source, String... options) {
    Shell shell = new Shell(folder);
    shell.write("p.scm", source);
    List<String> words = new ArrayList<>(List.of("compile", "p.scm"));
    words.addAll(List.of(options));
    shell.succeed(words.toArray(new String[0]));
    StackObserver observer = new StackObserver();
    Checker.check(folder.resolve("p.cert.json"), List.of(), null, Pins.NONE, observer);
    return DeepStack.call(observer::use);
  }

  private long highWater(byte[] input) throws Exception {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Host host = new Host(new ByteArrayInputStream(input), nowhere, nowhere, folder);
    return Executable.load(new Shell(folder).read("p"))
        .run(host, RunOptions.DEFAULT.withCycleLimit(200_000_000))
        .stackBytes();
  }

  private StackUse reached(String source, String... options) throws Exception {
    StackUse bound = bound(source, options);
    assertThat(highWater(new byte[] {'7'})).isEqualTo(bound.bound().bytes());
    return bound;
  }

  /** Procedures of 1 to n parameters, each of which calls the last through a variable. */
  private static String tower(int height, String top) {
    StringBuilder text = new StringBuilder(SEVEN + "(define (f1 x) " + top + ")\n");
    String parameters = "x";
    String operands = "x";
    for (int n = 2; n <= height; n++) {
      parameters += " y" + n;
      text.append("(define *f" + (n - 1) + "* f" + (n - 1) + ")\n")
          .append("(define (f" + n + " " + parameters + ")")
          .append(" (+ y" + n + " (*f" + (n - 1) + "* " + operands + ")))\n");
      operands += " x";
    }
    return text + "(f" + height + " " + operands.replace("x", "seven") + ")";
  }

  @Test
  void theSmallestProgramReachesItsBound() throws Exception {
    assertThat(reached("(+ 1 2)").bound().bytes()).isLessThan(16);
  }

  @Test
  void callsThroughProcedureValuesCount() throws Exception {
    assertThat(reached(tower(6, "(+ x 1)")).bound().bytes()).isGreaterThanOrEqualTo(5 * 4);
  }

  @Test
  void theRuntimeRoutinesCount() throws Exception {
    assertThat(reached(tower(5, "(* x x)")).procedures()).endsWith("%multiply");
    assertThat(reached(tower(5, "(quotient (- x) (- x 9))")).procedures()).endsWith("%divide");
  }

  @Test
  void aTailCallThroughAValueLeadsToItsCalleesNeeds() throws Exception {
    String source =
        tower(5, "(* x x)").replace("(f5 seven seven seven seven seven)", "")
            + "(define *f5* f5) (define (hop a b c d e f) (*f5* a b c d f))"
            + "(define *hop* hop) (+ 1 (*hop* seven 1 2 3 4 5))";
    assertThat(reached(source).procedures()).endsWith("%multiply");
  }

  @Test
  void loopsAndMutualTailCallsHaveABound() {
    String source =
        SEVEN
            + "(define (even n) (if (= n 0) 1 (odd (- n 1))))"
            + "(define (odd n) (if (= n 0) 0 (even (- n 1))))"
            + "(write-int (even seven)) (odd seven)";
    assertThat(bound(source).bound().isRecursive()).isFalse();
  }

  @Test
  void thePureBackEndReachesItsBoundToo() throws Exception {
    String source =
        SEVEN
            + "(define (power n r) (if (= n 0) r (power (- n 1) (quotient (* r seven) (- n 9)))))"
            + "(power seven -100)";
    assertThat(reached(source, "--backend", "pure").procedures()).endsWith("%divide");
  }

  @Test
  void noRandomIterativeProgramGoesBeyondItsPureBound() throws Exception {
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      ProgramGenerator.Program program = ProgramGenerator.iterative(seed, 2);
      StackUse bound = bound(program.source(), "--backend", "pure");
      assertThat(highWater(program.input()))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(bound.bound().bytes());
    }
  }

  @Test
  void recursionIsNamed() {
    String source =
        SEVEN
            + "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"
            + "(define (twice n) (write-int (fib n)) (fib n)) (twice seven)";
    assertThat(bound(source).procedures()).containsExactly("fib");
    assertThat(new Shell(folder).succeed("check", "p.cert.json").output())
        .containsPattern("; stack: at most \\d+ bytes a call, with recursion;");
  }

  @Test
  void recursionThroughAValueNamesOnlyTheValuesOnTheCycle() {
    String source =
        SEVEN
            + "(define (leaf n) n) (define *next* leaf)"
            + "(define (down n) (if (= n 0) (set! *next* leaf)) (+ 1 (*next* (- n 1))))"
            + "(set! *next* down) (*next* seven)";
    assertThat(bound(source).procedures()).containsExactly("down");
  }

  @Test
  void checkStatesTheBound() throws Exception {
    long bytes = reached(tower(5, "x")).bound().bytes();
    assertThat(new Shell(folder).succeed("check", "p.cert.json").output())
        .startsWith("accepted: ")
        .contains("; stack: at most " + bytes + " bytes;");
  }

  @Test
  void aRejectedCertificateHasNoBound() {
    bound("(+ 1 2)");
    Shell shell = new Shell(folder);
    shell.write("p.cert.json", shell.text("p.cert.json").replace("\"depth\": 0", "\"depth\": 1"));
    assertThat(shell.precert("check", "p.cert.json").output())
        .startsWith("rejected: storage layout")
        .doesNotContain("stack:");
  }

  @Test
  void aCycleThatTheStartNeverReachesDoesNotCount() {
    StackGraph graph = new StackGraph();
    int start = graph.place("start");
    int dead = graph.place("dead");
    graph.frame(start, 8);
    graph.arc(dead, dead, 4);
    assertThat(graph.culprits()).isEmpty();
  }

  @Test
  void noRandomProgramGoesBeyondItsBound() throws Exception {
    int bounded = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      ProgramGenerator.Program program =
          seed % 3 == 0 ? ProgramGenerator.iterative(seed, 3) : ProgramGenerator.generate(seed, 2);
      StackUse bound = bound(program.source());
      if (!bound.bound().isRecursive()) {
        bounded++;
        assertThat(highWater(program.input()))
            .as("seed %d", seed)
            .isLessThanOrEqualTo(bound.bound().bytes());
      }
    }
    assertThat(bounded).isGreaterThan(SEEDS / 3);
  }
}
