package precert.scheme48;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.scheme48.Programs.errorIn;
import static precert.scheme48.Programs.valueOf;
import static precert.scheme48.Programs.writtenFor;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MacrosTest {
  @ParameterizedTest(name = "{1} by {0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '$',
      textBlock =
          """
      () ((_ a ... y z) (- y z))                    | (m 1 2 9 4)             | 5
      () ((_ a ... . z) (+ a ... z))                | (m 1 2 . 4)             | 7
      () ((_ (a b ...) ...) (+ (* a b ...) ...))    | (m (2 3 4) (5))         | 29
      () ((_ (a ...) ...) (+ a ... ...))            | (m (1 2) () (4))        | 7
      () ((_ k (a ...)) (+ (* k a) ...))            | (m 10 (1 2))            | 30
      () ((_ #(a b ...)) (- a (+ b ...)))           | (m #(9 1 2))            | 6
      () ((_ _ _ a) a)                              | (m x y 3)               | 3
      () ((_ "a") 1) ((_ 2) 2) ((_ x) 3)            | (+ (m "a") (m 2) (m "b")) | 6
      (in) ((_ in) 1) ((_ x) 2)                     | (m in)                  | 1
      (in) ((_ in) 1) ((_ x) 2)                     | (let ((in 0)) (m in))   | 2
      ::: () ((_ a :::) (+ a :::))                  | (m 1 2)                 | 3
      () ((_ e) (let ((t 1)) (+ t e)))              | (let ((t 10)) (m t))    | 11
      () ((_ e) (+ e 1))                            | (let ((+ -)) (m 5))     | 6
      () ((_ n) (define-syntax n (syntax-rules () ((_ a (... ...)) (* a (... ...)))))) | (let () (m p) (p 2 3)) | 6
      () ((_ n v) (begin (define t v) (define (n) t))) | (let () (m a 1) (m b 2) (+ (a) (b))) | 3
      """)
  void syntaxRulesMatchAndFillHygienically(String rules, String use, String value) {
    assertThat(valueOf("(define-syntax m (syntax-rules " + rules + "))", use)).isEqualTo(value);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '$',
      textBlock =
          """
      (apply + (map * (cdr form) '(1 10)))                  | (m 3 4)               | 43
      `(,(r '+) ,@(reverse (cdr form)) 1)                   | (let ((+ *)) (m 2 3)) | 6
      `(,(r 'let) ((it 7)) ,(cadr form))                    | (m (* it 2))          | 14
      `(,(r 'let) ((,(r 'it) 7)) ,(cadr form))              | (let ((it 1)) (m it)) | 1
      (if (c (cadr form) (r 'else)) 1 2)                    | (m else)              | 1
      (if (c (cadr form) (r 'else)) 1 2)                    | (let ((else 0)) (m else)) | 2
      (string->number (string-append "1" (number->string 255 16)) 16) | (m)         | 511
      (cdr (assoc "b" '(("a" . 1) ("b" . 2))))              | (m)                   | 2
      (length (cadr `(1 `(2 ,(3 ,(+ 1 3))))))               | (m)                   | 2
      (vector-ref `#(1 ,@(list 2 3)) 2)                     | (m)                   | 3
      (if (and (string-ci=? "aB" "Ab") (string-ci<? "a" "B") (char-ci>? #\\B #\\a)) 1 2) | (m) | 1
      (let ((s (make-string 2))) (string-fill! s #\\7) (string->number s)) | (m)   | 77
      (modulo -7 (gcd 15 10))                               | (m)                   | 3
      """)
  void aProcedureTransformsWithOrdinaryScheme(String body, String use, String value) {
    assertThat(valueOf("(define-syntax m (lambda (form r c) " + body + "))", use)).isEqualTo(value);
  }

  @Test
  void forSyntaxOpensStructuresForTransformers() {
    String text =
        """
        (define-structure halves (export half) (open scheme) (begin (define (half n) (/ n 2))))
        (define-structure program (export main)
          (open prescheme)
          (for-syntax (open scheme big-util receiving halves))
          (begin (define-syntax m
                   (lambda (f r c) (receive (a b) (values 'x (half 8)) (concatenate-symbol a "-" b))))
                 (define x-4 7)
                 (define (main) (m))))
        """;
    assertThat(writtenFor(text)).startsWith("(define (main) 7)");
  }

  @ParameterizedTest
  @CsvSource({"2, #t", "3, 2"})
  void everyGivesItsLastValueFromVersion3On(int version, String value) {
    String text =
        """
        (define-structure program (export main)
          (open scheme srfi-1)
          (begin (write (every abs '(1 -2))) (write (every odd? '(2 x))) (define (main) 0)))
        """;
    assertThat(Loader.load(List.of(text), version).output()).isEqualTo(value + "#f");
  }

  @Test
  void aUseThatMatchesNoRuleIsAnErrorWhereItStands() {
    assertThat(errorIn("(define-syntax m (syntax-rules () ((_ a) a)))\n(define (main) (m 1 2))"))
        .isEqualTo("2:2:16: no rule of the macro m matches (m 1 2)");
  }

  @Test
  void anErrorInATransformerIsReportedAtTheUse() {
    assertThat(errorIn("(define-syntax m (lambda (f r c) (car 5)))\n(define (main) (m))"))
        .isEqualTo("2:2:16: car needs a pair, not 5, in the expansion of m");
  }

  @Test
  void anUnknownEnumerandIsNamed() {
    assertThat(errorIn("(define-enumeration e (a b))\n(define (main) (enum e c))"))
        .startsWith("2:2:16: there is no enumerand c");
  }
}
