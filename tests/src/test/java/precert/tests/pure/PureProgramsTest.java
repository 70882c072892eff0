package precert.tests.pure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;
import precert.tests.generate.ProgramGenerator;

/** Both machines, their lockstep, the emulator and QEMU give what the source interpreter gives. */
class PureProgramsTest {
  private static final Path PROGRAMS = Path.of("../cli/src/test/resources/programs");
  private static final int RANDOM = System.getProperty("precert.long") == null ? 8 : 300;

  /** Eight pending operands, so that whatever stands in the hole starts with the cache full. */
  private static final String UNDER_EIGHT =
      "(- (f) (- (f) (- (f) (- (f) (- (f) (- (f) (- (f) (- (f) HOLE))))))))";

  private record Outcome(int status, String output, String error) {
    static Outcome of(Shell.Result result) {
      return new Outcome(
          result.status(), new String(result.outputBytes(), ISO_8859_1), result.error());
    }
  }

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"even-odd", "iterative-fib", "iterative-machine"})
  void theIterativeProgramsAreRightEverywhere(String name) throws Exception {
    assertRightEverywhere(Files.readString(PROGRAMS.resolve(name + ".scm")), "15".getBytes(UTF_8));
  }

  @Test
  void theStandardProceduresAreRightAsPrimitives() throws Exception {
    assertRightEverywhere(
        """
        (define v (make-vector 3))
        (define out (open-output-file "scratch"))
        (vector-set! v 1 (string-length "four"))
        (write-image v 2 out)
        (write-char (peek-char) out)
        (close-output-port out)
        (define in (open-input-file "scratch"))
        (write-int (read-image (addr+ v 1) 2 in))
        (write-int (vector-byte-ref v 11))
        (write-char (read-char in))
        (force-output)
        (if (addr< v (addr+ v 1)) (err 9 "stopped") 0)
        """,
        new byte[] {65});
  }

  @Test
  void recordsTypedVectorsHalvesAndFreeingAreRightEverywhere() throws Exception {
    assertRightEverywhere(
        """
        (define-record-type job :job (make-job name last? step)
          (name string job-name) (last? boolean job-last?) (step (=> (integer) integer) job-step))
        (define v (make-vector 2))
        (define (report n) (write-int n) (vector-half-ref v (bitwise-and n 3)))
        (define old (make-string 9))
        (deallocate old)
        (define job (make-job "first" (char-upper-case? (read-char)) report))
        (vector-half-set! v 3 #x1FF07)
        (write (job-name job))
        (write-int (vector-half-ref v 3))
        (if (eq? (job-last? job) #t) ((job-step job) (expt 3 (argument-count))) 1)
        """,
        new byte[] {65});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (receive (a b) (if (eof-object? (read-char)) (values 1 2) (values 3 4)) a) | giving or taking several results
          (device-byte-ref #xF00000)                                                 | device-byte-ref
          """)
  void whatIsNotOneWordInMemoryIsRefused(String text, String what) {
    Shell shell = new Shell(folder);
    shell.write("a.scm", text);
    Shell.Result refused = shell.precert("compile", "a.scm", "--backend", "pure");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.error()).contains("error: " + what + " is not in Pure PreScheme");
  }

  static IntStream seeds() {
    return IntStream.range(0, RANDOM);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomIterativeProgramsAreRightEverywhere(int seed) throws Exception {
    ProgramGenerator.Program program = ProgramGenerator.iterative(seed, 1 + seed % 4);
    assertRightEverywhere(program.source(), program.input());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(define (clamp n) (if (< n 0) 0 (min n (twice 9)))) (define (twice n) (write-int n) (* 2 n))"
            + " (+ (clamp (read)) (clamp 5))",
        "(define (loop n) (if (< n 3) n (loop (- n 7)))) (exit (loop (read)))",
        "(define (loop n) (if (< n 3) n (exit (loop (- n 7))))) (loop (read))",
        "(define *x* 1) (define (f n) (if (< n 0) (f 0) (set! *x* n))) (f (read))",
        "(define (f a b c d e g h i j k l) (write-int (- a l)) (if (< a 0) k (f (- b 99) c d e g h i j k l a)))"
            + " (f (read) 1 2 3 4 5 6 7 8 9 10)",
        "(define (f n) (if (< n 0) (f 0) (quotient 7 (- n n)))) (f (read))",
        "(write \"no procedures\") (define last (read))"
      })
  void callsThatNeedNotReturnAndOddEndingsAreRightEverywhere(String text) throws Exception {
    assertRightEverywhere("(define (read) (char->integer (read-char)))" + text, new byte[] {65});
  }

  @Test
  void everyInstructionWorksAtEveryDepthOfTheCache() throws Exception {
    String all =
        """
        (let ((a (f)) (b (f)))
          (vector-set! v 1 (* a b))
          (write-int (remainder (vector-ref v 1) (f)))
          (case (bitwise-and a 7) ((0) (newline)) ((1 2) (write "x")) ((3) (f)) ((5) (set! *n* b)))
          (case (bitwise-and b 1023) ((1) 1) ((40) (f)) ((300 77) (f)) ((-9 1000) (f)))
          (if (< a b) (quotient a 7) (char->integer (read-char))))
        """;
    StringBuilder text =
        new StringBuilder(
            "(define v (make-vector 2)) (define *n* 3)"
                + "(define (f) (set! *n* (+ (* *n* 5) 1)) (+ 1 (bitwise-and *n* 255)))");
    String term = all;
    for (int depth = 0; depth < 8; depth++) {
      text.append("(write-int ").append(term).append(")\n");
      term = "(- (f) " + term + ")";
    }
    text.append("(write-int ").append(UNDER_EIGHT.replace("HOLE", all)).append(")");
    assertRightEverywhere(text.toString(), "abcdefghi".getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 5)          | 1:34 | this call of f | f is recursive
          (write-int (let loop ((i 0)) (if (< i 9) (loop (+ i 1)) i)))   | 1:12 | this call of loop | loop is recursive
          (define (g n) (g n)) (define (f n) (newline) (g n)) (+ 1 (f 2)) | 1:58 | this call of f | g is recursive
          (define *f* abs) (+ 1 (*f* 2))                                 | 1:23 | this call | known only at run time
          """)
  void aCallThatMustReturnIsRefusedWhereTheUserWroteIt(
      String text, String place, String call, String reason) {
    Shell shell = new Shell(folder);
    shell.write("a.scm", text);
    Shell.Result refused = shell.precert("compile", "a.scm", "--backend", "pure");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.error())
        .startsWith("a.scm:" + place + ": error: " + call + " must return")
        .contains(reason);
    assertThat(shell.precert("run", "--on", "lockstep", "a.scm").error())
        .isEqualTo(refused.error());
    assertThat(shell.files()).containsExactly("a.scm");
  }

  @Test
  void inliningThatDoublesAtEachLevelIsRefused() {
    StringBuilder text = new StringBuilder("(define (f0) (newline))");
    for (int i = 1; i < 40; i++) {
      text.append("(define (f%d) (f%d) (f%d))".formatted(i, i - 1, i - 1));
    }
    Shell shell = new Shell(folder);
    shell.write("a.scm", text + "(f39) 0");
    assertThat(shell.precert("compile", "a.scm", "--backend", "pure").error())
        .contains("this call of f39 must return", "the copies would pass 100000 nodes");
  }

  @Test
  void theByteCodeAndTheTraceShowThePointers() throws Exception {
    Shell shell = new Shell(folder);
    shell.write("a.scm", Files.readString(PROGRAMS.resolve("even-odd.scm")));
    assertThat(shell.succeed("compile", "a.scm", "--emit", "bytecode").output())
        .containsSubsequence("; N0 = ", "(add-global-to-env*)", "(closerecs 2", "; even", "(halt)");
    Shell.Result traced =
        shell.precert("run", "a.scm", "--on", "lockstep", "--trace", "--max-steps", "1");
    assertThat(traced.status()).isEqualTo(152);
    assertThat(traced.error().replaceAll(" +", " "))
        .containsPattern(" N0 \\d+ \\| \\d+ \\| u\\(1\\) <proc @\\d+> odd\n")
        .containsPattern(" up N \\d+ \\| 77 \\| u\\(0\\) <int 77>\n")
        .containsPattern(" sp \\d+ \\| 0 \\| stack <bool #f>\n");
  }

  @Test
  void theAbstractMachineStopsAtAWrongTag() {
    Shell shell = new Shell(folder);
    shell.write("a.scm", "(define *x* 0)\n(set! *x* (set! *x* 1))\n(+ *x* 1)");
    Shell.Result stopped = shell.precert("run", "a.scm", "--on", "abstract");
    assertThat(stopped.status()).isEqualTo(71);
    assertThat(stopped.error()).startsWith("a.scm:3:1: error: use of an unspecified value");
  }

  private void assertRightEverywhere(String source, byte[] input) throws Exception {
    Shell shell = new Shell(folder).withInput(input);
    shell.write("a.scm", source);
    Outcome expected = Outcome.of(shell.precert("run", "--on", "source", "a.scm"));
    assertThat(expected.error()).doesNotContain("error: ");
    for (String machine : List.of("abstract", "concrete", "lockstep")) {
      assertThat(Outcome.of(shell.precert("run", "--on", machine, "a.scm")))
          .as(machine)
          .isEqualTo(expected);
    }
    shell.succeed("compile", "a.scm", "--backend", "pure");
    assertThat(Outcome.of(shell.precert("run", "a"))).as("the emulator").isEqualTo(expected);
    assertThat(Outcome.of(shell.external("qemu-m68k", "-cpu", "m68000", "./a")))
        .as("QEMU")
        .isEqualTo(expected);
  }
}
