package precert.compiler.prescheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.certificates.Platform;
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
          (define (f) (define a ^b) (define b 1) a) | b is needed here before its definition has run
          (define (f) (define (g) ^b) (define a (g)) (define b 1) a) | b is needed here before
          (define-record-type r :r (make ^b) (a integer get)) | b is not a field
          (define-record-type r :r (make a) (a ^float get)) | this is not a type
          (let () ^(define-record-type r :r (make)) 0) | only at top level
          (define (g a) a) (call-with-values (lambda () 1) ^g) | needs a lambda expression here
          (+ 1 ^#x100000000)                  | does not fit 32 bits
          (write "a^\u202Eb")                  | the direction control
          (write ^\u201Ca\u201D)              | it has a curly quote
          (^define\u00A0x 1)                  | a no-break or other unusual space
          (+ (^\u2013 2 1))                   | a dash that only looks like -
          (set! ^abs 1)                       | abs is immutable
          (let ((*x* 1)) (set! ^*x* 2))       | a local is immutable even when its name is starred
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

  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {
        "(define p (if #f #f)) (set! p (make-vector 1))",
        "(define (same x) x) (if (same #t) (same 1) 2)",
        "(let ((same (lambda (x) x))) (if (same #t) (same 1) 2))",
        "(let () (define (same x) x) (define (f) (if (same #t) (same 1) 2)) (f))",
        "(define-integrable (show x int?) (if int? (write-int x) (write-char x))) (show 1 #t)",
        "(if #t 1 \"dead\")"
      })
  void anErrorBringsNoOthersFromCodeThatIsRight(String right) {
    Programs.compile(right);
    assertThat(Programs.refusal(right + " (+ 1 #t)").errors()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(define (low-bits n k) 0)",
        "(define-standard (low-bits n k) (+ n k))",
        "(define-standard cond 0)"
      })
  void aBoardMayNotTakeOneOfTheLibrarysNames(String board) {
    assertThat(
            assertThrows(
                CompileError.class,
                () -> FrontEnd.compile(Programs.sources("0"), Platform.ofBoard(board))))
        .hasMessageContaining("the library already has the name");
  }

  @Test
  void aFormFeedMayPartPagesButNotSeemToEndAComment() {
    Programs.compile("; one\f\n\f(newline) ; two\n\f\n0");
    Programs.assertRefused("0 ; note^\f(newline)", "it does not end a comment");
  }

  @Test
  void aFloodOfErrorsIsCutShortAndSaysSo() {
    CompileError error = Programs.refusal("(+ 1 #t)\n".repeat(10_000));
    assertThat(error.errors()).hasSize(50);
    assertThat(error.render()).contains("only the first 50 errors are shown");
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
