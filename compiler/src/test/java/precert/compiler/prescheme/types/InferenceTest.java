package precert.compiler.prescheme.types;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.Programs;

class InferenceTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '$',
      textBlock =
          """
          (+ 1 ^(read-char))                          | Int expected, Chr found, in an operand of +
          (define c #\\a) (+ INPUT ^c)                | Int expected, Chr found, in an operand of +
          (write-int (+ 0 ^#\\a))                     | Int expected, Chr found, in an operand of +
          (define unused 0) (* ^#t 2) 0               | Int expected, Bool found, in an operand of *
          (write-char ^65)                            | Chr expected, Int found, in an operand of write-char
          (write-int ^"1")                            | Int expected, String found, in an operand of write-int
          (write-int 1 ^2)                            | Port expected, Int found, in an operand of write-int
          (+ (abs ^(read-char)))                      | Int expected, Chr found, in an operand of abs
          (if ^0 1 2)                                 | Bool expected, Int found, in a test of this if
          (if (and (> INPUT 1) ^5) 1 2)               | Bool expected, Int found, in an operand of and
          (if (> INPUT 1) 1 ^#t)                      | Int expected, Bool found, in a branch of this if
          (cond ((> INPUT 1) 1) ((> INPUT 2) (newline) ^#t)) | Bool found, in a branch of this cond
          (case ^#\\a ((97) 1))                       | Int expected, Chr found, in the key of this case
          (newline) ^(> INPUT 2)                      | Int expected, Bool found, in the program's answer
          (define *x* 0) (set! *x* ^#t)               | Int expected, Bool found, in the value for *x*
          (define (inc x) (+ x 1)) (inc ^#\\a)        | Chr found, in the value that inc gets for x
          (define (f) (newline) (+ ^v 1)) (define v (make-vector 1)) (f) | Int expected, (Vector ?) found
          (define (f) 1) (+ ^f 1)                     | Int expected, (-> Int) found
          (vector-set! (make-vector 1 #t) 0 ^1)       | Bool expected, Int found, in an operand of vector-set!
          (write ^(make-vector 1))                    | String expected, (Vector ?) found
          (null-pointer? ^1) 0                        | a string, port, vector or record expected, Int found
          (if (eq? ^abs abs) 1 2)                     | not a procedure expected
          (define *a* ^(values INPUT 2))              | one value expected, (Values Int Int) found
          (receive (a b c) ^(values INPUT 2) a)       | (Values ? ? ?) expected, (Values Int Int) found
          (define-record-type r :r (make a) (a integer get)) (get ^INPUT) | (Record r) expected, Int found, in an operand of get
          (^5 3)                                      | a procedure expected, Int found
          (define (f) (newline) ^f) (define *f* f)    | would have to contain itself
          """)
  void aTypeErrorIsWordedByWhatTheUserWrote(String marked, String words) {
    Programs.assertRefused(marked, words);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (define *a* "s")                                    | String
          (define *a* (make-vector 1 (make-vector 1 #t)))     | (Vector (Vector Bool))
          (define *a* (null-pointer))                         | Addr
          (define *a* (lambda () (values 1 "s")))             | (-> (Values Int String))
          (define-record-type r :r (make a) (a char get)) (define *a* get) | (-> (Record r) Chr)
          (define *a* (current-input-port))                   | Port
          (define *a* (if #f #f)) (set! *a* #\\a)             | Chr
          (define *a* (lambda (f v) (f (vector-ref v 0) #t))) | (-> (-> Int Bool Int) Addr Int)
          """)
  void typesAreSpelledAsTheCertificateNeeds(String text, String type) {
    FrontEnd.Result result = Programs.compile(text);
    assertThat(result.types()).containsEntry(result.simple().defined().size() - 1, type);
  }

  @Test
  void aProcedureUsedAtOneTypeIsNotCopied() {
    String text = "(define (same x) (newline) x) (+ (same 1) (same 2))";
    assertThat(Programs.unnumbered(Programs.answer(Programs.compile(text).simple())))
        .isEqualTo("(+ (t 1) (t 2))");
  }
}
