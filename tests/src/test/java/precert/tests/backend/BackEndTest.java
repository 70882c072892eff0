package precert.tests.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;
import precert.tests.generate.ProgramGenerator;

/** Programs that take the back end's rarer paths. {@code x} is a 7 that no stage can see. */
class BackEndTest {
  private static final String PREAMBLE =
      "(define x (char->integer (read-char))) (define v (make-vector 100))\n";

  @TempDir Path folder;

  private static String repeat(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining("\n"));
  }

  /** Its arms lie beyond the reach of 16-bit offsets. */
  static String farCase() {
    return PREAMBLE
        + "(do ((i -1 (+ i 1))) ((= i 701)) (case i "
        + repeat(
            700,
            arm ->
                "(("
                    + arm
                    + ") "
                    + repeat(
                        8,
                        i ->
                            "(vector-set! v "
                                + i
                                + " (+ (* i x) (vector-ref v "
                                + (i + 1) % 8
                                + ") "
                                + (99 + arm)
                                + "))")
                    + ")")
        + ")) (write-int (vector-ref v 0)) 0";
  }

  /** Gives the listing, once the executable has agreed with the source interpreter. */
  private String runsRight(String source) {
    Shell shell = new Shell(folder).withInput("\7 and more".getBytes(UTF_8));
    shell.write("p.scm", source);
    String expected = shell.succeed("run", "--on", "source", "p.scm").output();
    assertThat(expected).isNotEmpty();
    assertThat(shell.succeed("run", "p.scm").output()).isEqualTo(expected);
    String listing = shell.succeed("compile", "--emit", "asm", "p.scm").output();
    return listing.substring(listing.indexOf("_start:")).replaceAll(" +", " ");
  }

  private String prints(String expression) {
    return runsRight(PREAMBLE + "(write-int (let () " + expression + ")) 0");
  }

  @Test
  void aDenseCaseIsAJumpTable() {
    assertThat(prints("(case x ((3) 1) ((4) 9) ((5 6) 2) ((7) 8) ((9) 5) (else 0))"))
        .contains("jmp 2(%pc,");
  }

  @Test
  void aSparseCaseIsSearched() {
    String cases =
        "(case (* i i i) ((-2147483648) 1) ((-8) 2) ((0) 3) ((27 64) 4) ((1000) 5) ((2147483647) 6) (else 0))";
    assertThat(prints("(do ((i -3 (+ i 1)) (s 0 (+ (* s 3) " + cases + "))) ((> i (+ x 4)) s))"))
        .doesNotContain("(%pc,");
  }

  @Test
  void farTargetsAreReachedByAbsoluteJumps() {
    assertThat(runsRight(farCase())).contains("jmp (.L", ".s .+8");
  }

  @Test
  void anIndexBecomesAPointerAndACounter() {
    assertThat(
            prints(
                "(vector-set! v 3 x) (do ((i 0 (+ i 1)) (s 0 (+ s (vector-ref v i)))) ((= i x) s))"))
        .containsPattern("adda?.l \\(%a.\\)\\+,.*\n(\\|.*\n)* (dbra|subq)");
  }

  @Test
  void anIndexIsRecoveredFromACounterWhoseLimitIsASum() {
    prints(
        "(let ((y (vector-ref v 0)) (z (vector-ref v 1))) (let loop ((i 0) (s 0)) (cond ((= i (+ x y z)) s) ((> s 40) i) (else (loop (+ i 1) (+ s x))))))");
    prints(
        "(let ((y (vector-ref v 0))) (let loop ((i 0) (s 0)) (cond ((= i (- x y)) s) ((> s 40) i) (else (loop (+ i 1) (+ s x))))))");
  }

  @Test
  void aCountersLimitIsNotComputedFromTheIndexThatItReplaced() {
    ProgramGenerator.Program program = ProgramGenerator.generate(3730, 5);
    Shell shell = new Shell(folder).withInput(program.input());
    shell.write("p.scm", program.source());
    assertThat(shell.precert("run", "p.scm").output())
        .isNotEmpty()
        .isEqualTo(shell.precert("run", "--on", "source", "p.scm").output());
  }

  @Test
  void aLoopKeepsADefinedVariableInARegister() {
    assertThat(
            runsRight(
                PREAMBLE
                    + "(define *n* 1) (do ((i 0 (+ i 1))) ((= i x)) (set! *n* (+ *n* *n* i))) (write-int *n*) 0"))
        .contains(" stale");
  }

  @Test
  void aQuotientAndItsRemainderShareOneDivision() {
    String one = prints("(quotient 1000 x)");
    String both = prints("(+ (quotient 1000 x) (remainder 1000 x))");
    assertThat(both.split("divide")).hasSameSizeAs(one.split("divide"));
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        -2147483648,
        -1431655765,
        -65536,
        -7,
        -1,
        3,
        255,
        65537,
        69069,
        1103515245,
        2147483647
      })
  void multipliesByAConstant(int factor) {
    prints("(bitwise-xor (* " + factor + " x) (* (- x (vector-ref v 0) 9) " + factor + "))");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shift-left", "arithmetic-shift-right", "logical-shift-right"})
  void shiftsByEveryConstant(String shift) {
    prints(
        repeat(66, count -> "(write-int (" + shift + " (* x -123456789) " + count + "))") + " 0");
  }

  @Test
  void aCycleMayHaveTwoEntries() {
    prints(
        "(define (a n s) (if (= n 0) s (b (- n 1) (+ s x)))) (define (b n s) (if (= n 0) (- s) (a (- n 1) (* s 2)))) (if (odd? x) (a x 1) (b x 2))");
  }

  @Test
  void moreValuesThanRegistersRotateThroughALoop() {
    String names = repeat(24, i -> "a" + i);
    prints(
        "(let loop ((n x) "
            + repeat(24, i -> "(a" + i + " (+ x " + i * i + "))")
            + ") (if (= n 0) (+ "
            + repeat(24, i -> "(* a" + i + " " + (i + 1) + ")")
            + ") (loop (- n 1) "
            + names.substring(3)
            + " a0)))");
  }

  @Test
  void hundredsOfValuesSurviveCalls() {
    prints(
        "(let* ("
            + repeat(400, i -> "(a" + i + " (char->integer (read-char)))")
            + ") (+ "
            + repeat(400, i -> "(* a" + i + " " + i + ")")
            + "))");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(let spin () (spin))",
        "(define (a) (b)) (define (b) (a)) (if (= x 1) (a) (b))",
        "(define (deep n) (+ 1 (deep n))) (deep x)",
        "(write-int (vector-ref (integer->addr 0) x)) (vector-ref (integer->addr #x14000) 0)",
        "(vector-byte-set! (integer->addr #x13fff) 0 x) (vector-set! (integer->addr #x13ffd) 0 x) 0",
        "(define early (+ late 1)) (define late (+ x 1)) (+ early late)",
        "(define (f) late) (define early (f)) (define late (+ x 1)) (+ early (f))",
        "(define *f* (if #f #f)) (*f* 1 2)",
        "(define *f* (if #f #f)) (define (g n) n) (when (= x 1) (set! *f* g)) (+ 1 (*f* 2))",
        "(vector-byte-set! (integer->addr (addr->integer v)) 2147483647 1) (vector-ref v -2147483648)"
      })
  void anEndlessOrErroneousProgramIsStillAccepted(String program) {
    Shell shell = new Shell(folder);
    shell.write("p.scm", PREAMBLE + program);
    assertThat(shell.precert("compile", "--backend", "default", "p.scm").status()).isZero();
    assertThat(shell.succeed("check", "p.cert.json").output()).contains("accepted");
  }

  @Test
  void tooManyLiveValuesAreRefusedAtTheirLine() {
    Shell shell = new Shell(folder);
    shell.write(
        "p.scm",
        PREAMBLE
            + "(let* ("
            + repeat(8100, i -> "(a" + i + " (vector-ref v " + i + "))")
            + ") (vector-set! v 0 0) (+ "
            + repeat(8100, i -> "a" + i)
            + "))");
    Shell.Result result = shell.precert("compile", "p.scm");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.error())
        .containsPattern("p.scm:80\\d\\d:1: error: .* 8000 values live at once");
  }
}
