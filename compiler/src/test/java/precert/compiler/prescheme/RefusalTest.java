package precert.compiler.prescheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;

class RefusalTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '$',
      textBlock =
          """
          ^(define (f x) (+ x 1)              | this parenthesis is never closed
          (write-int ^4294967296)             | 4294967296 does not fit 32 bits
          (write "caf^\uFFFD")                | in Latin-1
          (write-char ^#\\é)                  | beyond ASCII
          (define (length n) n) (^lenght 3)   | lenght is unbound; did you mean length?
          (^defien (f x) x)                   | did you mean define?
          (let ((count 1)) ^cont)             | did you mean count?
          (^%exit 1)                          | %exit is unbound
          (+ 1 ^*free*)                       | *free* is unbound
          (let loop ((i ^loop)) i)            | loop is unbound
          (+ 1 ^1.5)                          | 1.5 is not an integer
          (define x 1) (define ^x 2)          | x is already defined at line 1
          (lambda (a ^a) a)                   | a is bound twice
          (define ^a b) (define b a)          | a and b are defined only by each other
          (define c a) (define ^a a)          | a is defined only by itself
          (define ^a (let () b)) (define b a) a | a is defined only by itself
          (set! ^abs 1)                       | abs is immutable
          (let ((*x* 1)) (set! ^*x* 2))       | *x* is immutable, like every local
          (define (pair a b) a) ^(pair 1)     | pair takes 2 operands and gets 1
          (let loop ((i 0)) ^(loop))          | loop takes 1 operand and gets 0
          (+ ^((lambda (x) x)))               | the lambda takes 1 operand and gets 0
          (define *f* abs) ^(*f* 1 2)         | *f* takes 1 operand and gets 2
          (+ ^(write-char))                   | write-char takes 1 or 2 operands and gets 0
          (not ^(< 1)) 0                      | < takes 2 or more operands and gets 1
          (+ ^())                             | () is not an expression
          (+ '^a)                             | may be quoted
          (+ ^if)                             | the keyword if cannot stand here
          (+ ^(if 1))                         | this if is malformed; write (if TEST THEN)
          (let (^(x)) x)                      | this let is malformed
          (lambda ^x x)                       | this lambda is malformed
          (do ((i 0)) ^())                    | this do is malformed
          ^(define x 1 2)                     | this define is malformed
          (if #t ^(define x 1))               | only at top level or directly in a body
          (let () ^(define x 1))              | a body must end in an expression
          (letrec ((x ^1)) x)                 | letrec binds only lambda expressions
          (cond ^(else 1) (#t 2))             | else must be the last clause
          (case 1 ((1 ^#\\a) 2))              | all integers or all characters
          ^(define-integrable (spin n) (if (> n 0) (spin (- n 1)) n)) (spin INPUT) | spin is integrable and its unrolling does not end
          (define (adder n) ^(lambda (x) (+ x n))) (define *f* (adder INPUT)) 0 | the lambda escapes while it needs n
          (define *f* abs) (let ((n INPUT)) (define (g x) n) (set! *f* ^g)) | g escapes while it needs n
          (define (f g n) (if (> n 0) (f g (g n)) 0)) (let ((k INPUT)) (f ^(lambda (i) k) k)) | passed to f, which is recursive
          """)
  void aMistakeIsNamedAtItsPlace(String marked, String words) {
    Programs.assertRefused(marked, words);
  }

  @Test
  void aRepeatedDefinitionNamesTheOtherFile() {
    List<Source> sources =
        List.of(new Source("a.scm", "\n(define x 1)"), new Source("b.scm", "(define x 2)"));
    assertThat(assertThrows(CompileError.class, () -> FrontEnd.compile(sources)))
        .hasMessage("b.scm:1:9: error: x is already defined at line 2 of a.scm");
  }

  @Test
  void aFilePastTheLimitIsRefusedUnread() {
    assertThat(Programs.refusal(" ".repeat(Source.MAX_LENGTH + 1)).diagnostic())
        .isEqualTo(Diagnostic.SOURCE_TOO_LONG);
  }

  @Test
  void exponentialInliningIsBlamedOnTheDefinition() {
    Programs.assertRefused(
        "^(define-integrable (f n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2))))) (f 45)",
        "f is integrable and its unrolling does not end within the limit of");
  }

  @Test
  void aTypeThatDoublesAtEachDefinitionIsRefused() {
    StringBuilder text = new StringBuilder("(define (f0 k) (newline) k)");
    for (int i = 0; i < 40; i++) {
      text.append("(define (f%d k) (k f%d f%d))".formatted(i + 1, i, i));
    }
    assertThat(Programs.refusal(text + "(define *f* f40)").diagnostic())
        .isEqualTo(Diagnostic.TYPE_TOO_LARGE);
  }
}
