package precert.cli.macscheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import precert.cli.Shell;

/** What programs mean. Each is checked, and runs both on the machine and by the semantics. */
class LanguageTest {
  private static final int SEEDS = Boolean.getBoolean("precert.long") ? 2000 : 40;

  private Shell shell;

  @BeforeEach
  void open(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  private Shell.Result run(String source) {
    shell.write("p.mac", source);
    Shell.Result machine = shell.precert("run", "p.mac");
    Shell.Result semantics = shell.precert("run", "p.mac", "--on", "source");
    assertThat(machine.error()).as(source).isEqualTo(semantics.error());
    assertThat(machine.output()).as(source).isEqualTo(semantics.output());
    assertThat(machine.status()).as(source).isEqualTo(semantics.status());
    return machine;
  }

  static Stream<Path> examples() throws IOException {
    return Files.list(Path.of("../examples/macscheme"))
        .filter(file -> file.toString().endsWith(".mac"));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleGivesItsOutput(Path file) throws IOException {
    Shell.Result result = run(Files.readString(file));
    assertThat(result.output())
        .isEqualTo(Files.readString(Path.of(file.toString().replaceFirst("mac$", "out"))));
    assertThat(result.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          (list (display 1) (begin (display 2) 3))               => 21(#!unspecified 3)
          ((begin (display 1) -) (begin (display 2) 5))          => 21-5
          (define x 1) (list x (set! x 2) x)                     => (2 2 1)
          (set! x 4) x                                           => 4
          (begin (define a 1) (begin (define b 2))) (+ a b)      => 3
          (list (if 0 1 2) (if '() 1 2) (if #false 1 2))         => (1 1 2)
          (display 1) (if #f #f)                                 => 1
          '(a (b . c) . ("x;\\n\\"" +5 'q))                      => (a (b . c) "x;\\n\\"" 5 (quote q))
          (define (f) '(1)) (list (eq? (f) (f)) (eq? (f) '(1)))  => (#t #f)
          (list car (lambda () 1) 'car 'Car)                     => (#<procedure car> #<procedure> car Car)
          (define (not x) x) (if (not #t) 1 2)                   => 1
          ((lambda (not) (if (not 0) 1 2)) zero?)                => 1
          (define old not) (define (not x) (old (old x))) (not 3) => #t
          ((lambda (if) (if 1 2 3)) +)                           => 6
          (define (or a b) 7) (or 1 2)                           => 7
          (let ((v 5) (lambda 1) (if 2)) (or #f v))              => 5
          (let ((else #f)) (cond (else 1) (2)))                  => 2
          (let ((x 1)) (let ((x 2) (y x)) (let* ((x y) (y x)) (list x y)))) => (1 1)
          (let ((f 3)) (let f ((n f)) (if (= n 9) n (f (succ n))))) => 9
          (letrec* ((a 1) (b (succ a))) (define c (* b b)) c)    => 4
          (list (and) (or) (and 1 2) (and #f (car 0)) (or #f 3)) => (#t #f 2 #f 3)
          (list (when 1 2 3) (unless #f 4) (let* () 5))          => (3 4 5)
          (define a: 1) #| x |# (define const 2) (+ a: const)    => 3
          (list (+) (*) (- 5) (- 5 1 1) (min 2 1) (max 2 3) (abs -2147483648)) => (0 1 -5 3 1 3 2147483648)
          (list (succ 2147483647) (* 4294967296 4294967296))     => (2147483648 18446744073709551616)
          (eqv? (pred (succ 2147483647)) 2147483647)             => #t
          (list (quotient -7 2) (remainder -7 2) (modulo -7 2) (modulo 7 -2)) => (-3 -1 1 -1)
          (list (< 1 2 2) (<= 1 2 2) (> 2 1) (>= 1 2) (= 1 1 1)) => (#f #t #t #f #t)
          (list (positive? 0) (negative? -1) (even? -2) (odd? -2)) => (#f #t #t #f)
          (let ((x '((1 . 2) 3 4))) (list (caar x) (cdar x) (cadr x) (cddr x) (caddr x))) => (1 2 3 (4) 4)
          (list (append) (append '(1) '(2) 3) (reverse '(1 2)) (length '())) => (() (1 2 . 3) (2 1) 0)
          (list (equal? '(1 ("a")) '(1 ("a"))) (equal? '(1) '(2))) => (#t #f)
          (list (boolean? #f) (symbol? "a") (string? "a") (procedure? car) (number? 'a)) => (#t #f #t #t #f)
          (write "a") (display '("b"))                           => "a"(b)
          """)
  void aProgramHasItsValue(String source, String output) {
    assertThat(run(source).output().strip()).isEqualTo(output);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ``                     => 1  => 1:1: error: an expression expected
          (a (b)                 => 1  => 1:1: error: this parenthesis is never closed
          1)                     => 1  => 1:2: error: this parenthesis closes nothing
          1 "a                   => 1  => 1:3: error: this string is never closed
          1 #| a                 => 1  => 1:3: error: this comment is never closed
          (car ')                => 1  => 1:6: error: ' needs a datum after it
          '(1 . 2 3)             => 1  => 1:9: error: a dot may stand only between
          '(. 2)                 => 1  => 1:3: error: a dot may stand only between
          (define (f . x) 1)     => 1  => 1:9: error: a dot may stand only in quoted data
          (let ([x 1]) x)        => 1  => 1:7: error: a datum expected, [ found
          1.5                    => 1  => 1:1: error: an integer expected, 1.5 found
          "\\q"                  => 1  => 1:1: error: one of the escapes
          (if 1)                 => 1  => 1:1: error: this if is malformed; write (if TEST THEN ELSE)
          (let ((x)) x)          => 1  => 1:7: error: this let is malformed
          (lambda (x x) x)       => 1  => 1:12: error: x is bound twice
          (lambda () (define x 1)) => 1 => 1:12: error: a body must end in an expression
          (if 1 (define x 1))    => 1  => 1:7: error: a definition may stand only
          (cond (else 1) (2))    => 1  => 1:7: error: else must be the last clause
          (list if)              => 1  => 1:7: error: the keyword if cannot stand here
          (list ())              => 1  => 1:7: error: () is not an expression
          (succ y)               => 1  => 1:7: error: y is unbound
          (succ y) (define y 1)  => 70 => 1:7: error: y is read before it has a value
          (succ (car 1))         => 70 => 1:7: error: car needs a pair, not 1
          (< 'a)                 => 70 => 1:1: error: < needs an integer, not a
          (length '(1 . 2))      => 70 => 1:1: error: length needs a list, not (1 . 2)
          (car 1 2)              => 70 => 1:1: error: car takes 1 operand and gets 2
          (-)                    => 70 => 1:1: error: - takes at least 1 operand and gets 0
          ((lambda () 1) 2)      => 70 => 1:1: error: the procedure takes 0 operands and gets 1
          (succ (1 2))           => 70 => 1:7: error: 1 is called, but is not a procedure
          (modulo 1 0)           => 70 => 1:1: error: modulo divides by zero
          (succ (set! not 1))    => 70 => 1:7: error: a primitive cannot be assigned
          (error "no" "way" 1)   => 70 => 1:1: error: no "way" 1
          """)
  void anErrorHasItsPlace(String source, int status, String message) {
    Shell.Result result = run(source);
    assertThat(result.error()).startsWith("p.mac:" + message);
    assertThat(result.status()).isEqualTo(status);
  }

  @Test
  void randomProgramsAreAcceptedAndAgreeOnBothLevels() {
    int answered = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      int status = run(RandomProgram.of(seed)).status();
      assertThat(status).as("seed %d", seed).isIn(0, 70);
      answered += status == 0 ? 1 : 0;
    }
    assertThat(answered).isGreaterThan(SEEDS / 2);
  }

  @Test
  void damagedTextIsRefusedOrReadAlikeByCompilerAndChecker() {
    List<String> pieces =
        List.of(
            "(",
            ")",
            "'",
            ".",
            " ",
            "\"",
            "\\",
            ";",
            "#|",
            "|#",
            "#",
            "\n",
            "x",
            "-",
            "1",
            "\u00a0",
            "\u2028",
            "()",
            " define ",
            " else ",
            " begin ",
            " (begin) ",
            "\t",
            "é");
    String whole =
        "(define (f x) (define y '(a . \"b\")) (cond (x) (else y))) (let* ((x 1)) (let l () (f #f)))";
    Random random = new Random(1);
    for (int i = 0; i < SEEDS * 3; i++) {
      int at = random.nextInt(whole.length() - 2);
      String text =
          whole.substring(0, at)
              + pieces.get(random.nextInt(pieces.size()))
              + whole.substring(at + random.nextInt(3));
      assertThat(run(text).status()).as(text).isIn(0, 1, 70);
    }
  }

  @Test
  void deepRecursionAndDeepDataNeedNoJavaStack() {
    String source =
        """
        (define (nest n) (if (zero? n) '() (list (nest (pred n)))))
        (and (equal? (nest 100000) (nest 100000)) (nest 100000))
        """;
    assertThat(run(source).output()).isEqualTo("(".repeat(100_001) + ")".repeat(100_001) + "\n");
  }

  @Test
  void aTailCallSavesNoContinuation() {
    String loop =
        "(define (f n) (cond ((zero? n) 0) (else (let () 1 (and 1 (or #f (f (pred n)))))))) (f %d)";
    assertThat(run(loop.formatted(100_000)).output()).isEqualTo("0\n");
    shell.write("p.mac", loop.formatted(20));
    assertThat(shell.precert("run", "p.mac", "--trace").error().lines())
        .isNotEmpty()
        .allMatch(line -> line.endsWith("continuations 0"));
    assertThat(shell.precert("run", "p.mac", "--trace", "--on", "source").error().lines())
        .isNotEmpty()
        .allMatch(line -> line.matches(".*continuations [0-2]"));
  }

  @Test
  void deepNestingIsCompiledOrRefusedWithItsPlace() {
    assertThat(run("(succ ".repeat(10_000) + "0" + ")".repeat(10_000)).output())
        .isEqualTo("10000\n");
    assertThat(run("(".repeat(100_001)).error())
        .startsWith("p.mac:1:100001: error: this is nested");
  }

  @Test
  void anEndlessLoopStopsAtTheStepLimit() {
    shell.write("p.mac", "(define (f) (f)) (f)");
    assertThat(shell.precert("run", "p.mac", "--max-steps", "99").status()).isEqualTo(152);
    assertThat(shell.precert("run", "p.mac", "--max-steps", "99", "--on", "source").status())
        .isEqualTo(152);
  }

  @Test
  void severalFilesAreOneProgram() {
    shell.write("a.mac", "(define (f x) (car x))");
    shell.write("b.mac", "(if (not (f '(1))) 1 (f 2))");
    assertThat(shell.precert("run", "a.mac", "b.mac").error())
        .startsWith("a.mac:1:15: error: car needs a pair");
  }

  @Test
  void aTraceShowsTheRegistersBeforeEachInstruction() {
    shell.write("p.mac", "(+ 1 2)");
    assertThat(shell.precert("run", "p.mac", "--trace").error())
        .contains("   4  op2 +            value 1  stack <2>  rib <>  continuations 0\n");
  }
}
