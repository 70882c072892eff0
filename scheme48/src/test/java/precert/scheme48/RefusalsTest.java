package precert.scheme48;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.scheme48.Programs.errorIn;
import static precert.scheme48.Programs.written;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '$',
      textBlock =
          """
      (fl+ 1 2)                          | 2:1:14: fl+ cannot be compiled: precert has no floating point
      1.5                                | 2:1:13: the number 1.5 cannot be compiled
      ((external "f" (=> () integer)))   | 2:1:14: the external "f" cannot be compiled: precert links no C code
      "caf\uFFFD"                        | 2:1:13: this string cannot be compiled: it holds bytes
      'red                               | 2:1:13: the symbol red can exist only at load time
      '(1 2)                             | 2:1:13: the list (1 2) can exist only at load time
      (vector-length '#(1))              | 2:1:14: vector-length exists only at load time
      (let ((x 1)) (set! x 2))           | 2:1:26: x is local, and so can be assigned only at load time
      (lambda all 0)                     | 2:1:13: a procedure with a rest parameter
      4294967296                         | 2:1:13: 4294967296 does not fit a 32-bit word
      (lenght 1)                         | 2:1:14: lenght is not defined
      (car 1)                            | 2:1:14: car is
      (write-char #\\a)                  | 2:1:13: write-char cannot take 1 operand
      """)
  void whatCannotLastToRunTimeIsRefusedOnlyIfMainReachesIt(String body, String error) {
    String definition = "(define (f) " + body + ")";
    assertThat(errorIn(definition + "(define (main) (f))")).startsWith(error);
    assertThat(written(definition + "(define (main) 0)")).isEqualTo("(define (main) 0)\n(main)\n");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '$',
      textBlock =
          """
      (define x (quotient 1 0))                | 2:1:11: division by zero
      (define x y) (define y 1)                | 2:1:11: y is used before its definition has run
      (vector-ref (make-vector 2 0) 2)         | 2:1:1: vector-ref needs an integer from 0 to 1, not 2
      (error "bad size" 3)                     | 2:1:1: bad size 3
      (define a (allocate-memory 4))           | 2:1:11: this cannot be done at load time
      (open-input-file "secret")               | 2:1:1: this cannot be done at load time
      (define-record-type r :r (r)) (r)        | 2:1:31: records cannot be made or used at load time
      (set! + -)                               | 2:1:7: + is built in
      (define (f) (if))                        | 2:1:13: this should have the form (if TEST THEN [ELSE])
      (define (f)                              | 2:1:1: this ( is never closed
      """)
  void aMistakeAtLoadTimeHasItsPlace(String forms, String error) {
    assertThat(errorIn(forms + "\n(define (main) 0)")).startsWith(error);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '$',
      textBlock =
          """
      (define-syntax m (syntax-rules () ((_) (m))))                 | (m)   | the expansion of the macro m
      (define-syntax m (syntax-rules () ((_) (+ 1 (m)))))           | (m)   | the expansion of the macro m
      (define-syntax m (syntax-rules () ((_ a ...) (m a ... a ...)))) | (m 1) | the expansion of the macro m
      (define-syntax m (lambda (f r c) (let loop () (loop))))       | (m)   | the expansion of the macro m
      (define-syntax m (lambda (f r c) (set-cdr! f f) (cons '+ f))) | (m)   | the expansion of the macro m
      (define (f) (f))                                              | (f)   | this top-level form
      (define (f) (+ 1 (f)))                                        | (f)   | this top-level form
      (define (f) (expt 0 65535) (make-vector 500 0) (f))           | (f)   | this top-level form
      (define (f v) (f (make-vector 1000 v)))                       | (f 0) | this top-level form
      """)
  void whatNeverEndsIsStopped(String definition, String use, String task) {
    assertThat(errorIn(definition + "\n" + use))
        .startsWith("2:2:1: " + task + " does not end within");
  }

  @Test
  void eachCopyOfALongStringOrNameIsPaidFor() {
    String twice = "(define-syntax twice (syntax-rules () ((_ e) (begin e e))))";
    for (String form :
        List.of(
            "\"%s\"".formatted("a".repeat(9999)), "(lambda (%s) 0)".formatted("a".repeat(9999)))) {
      String main = "(define (main) " + "(twice ".repeat(14) + form + ")".repeat(15);
      assertThat(errorIn(twice + main)).contains("writing out what main reaches does not end");
    }
  }

  @Test
  void theNamesOfNestedVectorsArePaidFor() {
    String nest = "(define v (do ((i 0 (+ i 1)) (v 0 (make-vector 1 v))) ((= i 60000) v)))";
    assertThat(errorIn(nest + "(define (main) v 0)"))
        .contains("writing out what main reaches does not end");
  }

  @Test
  void aNameLongerThanCanBeReadMakesEachStepDearer() {
    String macro =
        "(define-syntax m (lambda (f r c) (string->symbol (make-string %d)) (do ((i 0 (+ i 1))) ((= i 600000) 0))))";
    String use = " (define (main) (m))";
    assertThat(errorIn(macro.formatted(20_000) + use)).isEqualTo("no error");
    assertThat(errorIn(macro.formatted(300_000) + use)).contains("macro m does not end");
  }

  @Test
  void aMessageShowsOnlyTheStartOfWhatIsLong() {
    assertThat(errorIn("(+ 1 \"%s\")".formatted("é".repeat(999))))
        .endsWith("not \"" + "é".repeat(59) + "...");
    assertThat(errorIn("(string-length (expt 2 9999))")).endsWith("not an integer of 10000 bits");
    String renames = "(lambda (f r c) (do ((i 0 (+ i 1)) (x 'u (r x))) ((= i 99999) x)))";
    assertThat(errorIn("(define-syntax m " + renames + ") (m)"))
        .endsWith(": u is not defined" + ", in the expansion of m".repeat(8));
  }

  @ParameterizedTest
  @ValueSource(ints = {0xA0, 0xAD, 0x200B, 0x202F, 0x2060, 0xFEFF})
  void aNameHasNoCharacterThatCannotBeSeen(int code) {
    assertThat(errorIn("(define n" + Character.toString(code) + " 1)"))
        .startsWith("2:1:9: ")
        .endsWith("is neither a name nor a literal");
  }

  @Test
  void anIntegerCannotGrowWithoutBound() {
    assertThat(errorIn("(define (f n) (f (* n n))) (f 3)")).contains("more than 65,536 bits");
  }

  @Test
  void mainTakesNothingOrArgcAndArgv() {
    assertThat(errorIn("(define (main x) 0)"))
        .startsWith("2:1:10: main must be a procedure with no parameters, or");
  }
}
