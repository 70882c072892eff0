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
