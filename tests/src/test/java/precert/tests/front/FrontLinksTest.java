package precert.tests.front;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import precert.certificates.Certificate;
import precert.certificates.Platform;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.rewrite.Replay;
import precert.checker.prescheme.types.TypeChecker;
import precert.compiler.DeepStack;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.World;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.interpret.Ending;
import precert.compiler.prescheme.interpret.PalInterpreter;
import precert.compiler.prescheme.interpret.TermInterpreter;
import precert.tests.generate.ProgramGenerator;

/**
 * The checker accepts the front end's term, steps and types, and the PAL means what the source
 * does.
 */
class FrontLinksTest {
  private static final long STEPS = 200_000_000;

  @TempDir Path folder;

  /** In each program, {@code (r)} reads the next of 3, 4 and 5. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          8  | (define (adder n) (lambda (x) (+ x n))) (define add5 (adder 5)) (add5 (r))
          7  | (define (adder n) (lambda (x) (+ x n))) ((adder (r)) 4)
          9  | (define g (r)) (define (adder n) (let ((m (* n 2))) (lambda (x) (+ x m)))) (define *f* (adder g)) (*f* 3)
          5  | (define *f* abs) (define (put! n) (set! *f* (lambda (x) (+ x n)))) (put! 3) (put! 4) (*f* 1)
          7  | (define (after f g) (lambda (x) (f (g x)))) (define (a x) (+ x 1)) (define b (after a a)) (define *c* (after b b)) (*c* (r))
          13 | (define (twice f) (lambda (x) (f (f x)))) (let ((k (r))) (((twice twice) (lambda (x) (+ x k))) 1))
          17 | (define (curry a) (lambda (b) (lambda (c) (- (* a b) c)))) (((curry (r)) (r)) (r))
          7  | (define (pair a b) (lambda (s) (s a b))) (define (head p) (p (lambda (a b) a))) (define (tail p) (p (lambda (a b) b))) (let ((p (pair (r) (pair (r) #t)))) (+ (head p) (head (tail p))))
          6  | (define (sum n f) (do ((i 0 (+ i 1)) (s 0 (+ s (f i)))) ((= i n) s))) (let ((k (r))) (sum k (lambda (i) (sum i (lambda (j) (- k 1))))))
          9  | (define (sum n f) (if (= n 0) 0 (+ (f) (sum (- n 1) f)))) (let ((k (r))) (sum 3 (lambda () k)))
          26 | (define (sum n f) (if (= n 0) 0 (+ (f) (sum (- n 1) f)))) (define (g k) (sum (r) (lambda () k))) (+ (g 2) (g 5))
          24 | (define (fact n k) (if (= n 0) (k 1) (fact (- n 1) (lambda (v) (k (* n v)))))) (fact 4 (lambda (x) x))
          6  | (define (give f k) (f (lambda () k))) (define (both t) (+ (t) (t))) (give both (r))
          3  | (define (down n) (if (= n 0) 0 (guard (lambda () (down (- n 1)))))) (define (guard t) (newline) (+ 1 (t))) (down (r))
          8  | (define *p* abs) (define (f k) (define (c x) (* x 2)) (define (h y) (if (> y k) y (h (+ y 1)))) (set! *p* c) (h 0)) (*p* (f (r)))
          9  | (define (fail s) (write s) (exit 9)) (if (if (> (r) 5) (fail "a") #t) (+ 1 (fail "b")) 2)
          1  | (define (same x) (newline) x) (define *a* same) (define *b* same) (if (*a* #t) (*b* 1) 2)
          6  | (define (fold f a n) (do ((i 0 (+ i 1)) (a a (f a i))) ((= i n) a))) (define (go f a) (fold f a (r))) (if (go (lambda (a i) (not a)) #f) (go + 0) 1)
          2  | (define (stop) (let loop ((i 0)) (if (> i 1) (exit i) (loop (+ i 1))))) (if (if (> (r) 5) (stop) #t) (stop) 7)
          10 | (define (fold f a n) (if (= n 0) a (fold f (f a n) (- n 1)))) (+ (fold + 0 (r)) (fold max 0 (r)))
          61 | (define-integrable (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (define *f* sum) (+ (*f* (r)) (sum 10))
          4  | (define (pick n a b) (if (= n 0) a (pick (- n 1) b a))) (if (pick (r) #f #t) (pick 2 (r) 0) 9)
          5  | (define (even n a b) (if (= n 0) a (odd (- n 1) a b))) (define (odd n a b) (if (= n 0) b (even (- n 1) a b))) (string-length (odd (r) "three" (even (r) "" "a"))) (even 1 0 (if (odd 0 #f #t) (r) 0))
          9  | (define (values a) (* a a)) (define (receive a) a) (define (expt a) a) (define eq? values) (receive (eq? (expt (r))))
          40 | (define n 4000) (define (f) (define (g) (* 10 n)) (r) (define n (r)) (g)) (f)
          0  | (define-integrable (show x int?) (if int? (write-int x) (write-char x))) (show 1 #t) (show #\\a #f)
          """)
  void programsThatNeedNoClosureAtRunTimeCompile(int status, String text) {
    String program = "(define (r) (char->integer (read-char)))\n" + text;
    assertThat(checkAndRun(program, new byte[] {3, 4, 5})).endsWith("EXITED " + status);
  }

  static LongStream seeds() {
    return LongStream.range(0, System.getProperty("precert.long") == null ? 25 : 2000);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void generatedProgramsKeepTheirMeaning(long seed) {
    ProgramGenerator.Program program =
        ProgramGenerator.structured(seed, ProgramGenerator.USUAL_SIZE);
    assertThat(checkAndRun(program.source(), program.input())).contains("EXITED");
  }

  private String checkAndRun(String text, byte[] input) {
    return DeepStack.call(
        () -> {
          List<Source> sources = List.of(Source.decode("test.scm", text.getBytes(UTF_8)));
          FrontEnd.Result result = FrontEnd.compile(sources);
          check(result);
          String expected =
              run(
                  input,
                  world -> TermInterpreter.runSource(Expander.expand(sources), world, STEPS));
          assertThat(run(input, world -> PalInterpreter.run(result.pal(), world, STEPS)))
              .isEqualTo(expected);
          return expected;
        });
  }

  private static void check(FrontEnd.Result result) {
    Expansion expansion =
        new Expansion(
            Certificate.VERSION, Platform.LINUX.prelude(), List.of(result.sources().get(0).text()));
    expansion.requireTerm(result.term());
    Replay replay = new Replay(expansion, result.steps().size());
    result.steps().forEach(replay::apply);
    replay.requireSimple();
    TypeChecker.check(expansion.program, result.types());
  }

  private String run(byte[] input, Function<World, Ending> interpreter) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Ending ending =
        interpreter.apply(new World(new ByteArrayInputStream(input), out, errors, folder));
    return out.toString(ISO_8859_1)
        + errors.toString(ISO_8859_1)
        + ending.kind()
        + " "
        + ending.status();
  }
}
