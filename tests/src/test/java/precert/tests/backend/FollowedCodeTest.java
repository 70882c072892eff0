package precert.tests.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;

/** Programs whose shortest code the checker could not follow need no second try. */
class FollowedCodeTest {
  /** Runs an expression in two words and a byte, and prints it and what it may store. */
  private static final String LOOP =
      """
      (define v (make-vector 20))
      (do ((i 0 (+ i 1)) (r 1 (+ (* r 69069) 12345))) ((= i 19)) (vector-set! v i r))
      (vector-set! v 19 (char->integer (read-char)))
      (do ((i 0 (+ i 1))) ((= i (vector-ref v 19)))
        (vector-set! v 13
          (let ((x (vector-ref v 14)) (y (vector-ref v 15)) (z (vector-byte-ref v 64))) %s)))
      (write-int (+ (vector-ref v 0) (vector-ref v 13)))
      0
      """;

  @TempDir Path folder;

  private void runsRight(String source) {
    Shell shell = new Shell(folder).withInput(new byte[] {7});
    shell.write("p.scm", source);
    String expected = shell.succeed("run", "--on", "source", "p.scm").output();
    assertThat(expected).isNotEmpty();
    assertThat(shell.succeed("run", "--backend", "default", "p.scm").output()).isEqualTo(expected);
  }

  private void inALoop(String expression) {
    runsRight(LOOP.formatted(expression));
  }

  /** Here constants are immediates, where a loop would keep them in registers. */
  private void inAProcedure(String expression) {
    runsRight(
        """
        (define v (make-vector 2))
        (define (f x n) (if (= n 0) %s (- n (f (+ x (vector-ref v 0)) (- n 1)))))
        (write-int (f (* (char->integer (read-char)) -123456789) 2))
        0
        """
            .formatted(expression));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(low-bits (bitwise-ior x 2147483646) 16)",
        "(arithmetic-shift-right (shift-left (bitwise-ior x 179968) 16) 16)"
      })
  void anOrWithAConstantThatSetsTheSignOfAHalf(String expression) {
    inAProcedure(expression);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(low-bits (bitwise-ior x -8) 4)",
        "(arithmetic-shift-right (shift-left (bitwise-ior x -16) 16) 16)",
        "(low-bits (bitwise-xor (low-bits x 4) 4194303) 4)",
        "(low-bits (* (quotient z 255) 9) 4)"
      })
  void theLowBitsOfAWordWhoseRangeSettlesTheRest(String expression) {
    inALoop(expression);
  }

  @Test
  void theLowHalfOfAWordWhoseHighHalfIsOnes() {
    inAProcedure("(low-bits (bitwise-ior x -65536) 16)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(vector-byte-set! v 1 (bitwise-and (logical-shift-right x 6) (bitwise-and z 67108865))) 0",
        "(vector-half-ref v (low-bits (bitwise-and x 2 (vector-byte-ref v 1)) 2))",
        "(if (= x 2147483646) (bitwise-and (+ y 69) (+ x x)) 0)"
      })
  void anAndOfTwoVariablesOfWhichOneHasAShortRange(String expression) {
    inALoop(expression);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(vector-ref v (low-bits (logical-shift-right (arithmetic-shift-right x 16) 24) 4))",
        "(logical-shift-right (+ z (arithmetic-shift-right x 20)) 14)",
        "(vector-half-set! v 1 (arithmetic-shift-right (remainder x 9) 4)) 0",
        "(let ((h (arithmetic-shift-right (shift-left x 16) 16)))"
            + " (vector-byte-set! v 1 (bitwise-ior (shift-left h 12) (logical-shift-right h 20))) 0)",
        "(low-bits (* (bitwise-xor x y) (arithmetic-shift-right x 24)) 8)"
      })
  void someBitsOfAShortSignedNumber(String expression) {
    inALoop(expression);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(low-bits (+ z x) 16)",
        "(low-bits (arithmetic-shift-right y 28) 8)",
        "(low-bits (+ 255 (bitwise-and x y)) 2)"
      })
  void aMaskThatATestShowsNotToBeZero(String mask) {
    inALoop("(let ((n %s)) (if (= n 0) x (- n 1)))".formatted(mask));
  }

  @Test
  void theLowBitsOfASumThatHasABitwiseResultTwice() {
    runsRight(
        """
        (define v (make-vector 2))
        (define *g* (char->integer (read-char)))
        (define (f w)
          (low-bits (let* ((g *g*) (x (vector-ref v 1)) (b (bitwise-ior x x))) (+ g b (vector-ref w 1) b)) 6))
        (define *f* f)
        (write-int (*f* v))
        0
        """);
  }

  @Test
  void theLowBitsOfAProductOfASumAndABitwiseResult() {
    inALoop("(low-bits (* (+ x 64) (bitwise-xor x y)) 16)");
  }

  @Test
  void aPathThatALaterTestShowsNoRunToTake() {
    runsRight(
        """
        (define (f n)
          (cond ((>= 1 n) 1) ((zero? (bitwise-and n 9)) 1) (else (let ((q (f (- n 1)))) 1))))
        (let ((result (f 8))) (write-string "done"))
        0
        """);
  }

  @Test
  void aCaseOnALoadWhoseAddressALaterTestFixes() {
    runsRight(
        """
        (define v (make-vector 56))
        (define (f)
          (let loop ((i 14))
            (if (<= i 0)
                1
                (case (integer->char (+ 97 (* (low-bits (vector-ref v i) 15) 6)))
                  ((#\\g) 1)
                  (else (loop (- i 1)))))))
        (let ((result (f))) (write-string "done"))
        0
        """);
  }

  @Test
  void aSumWithAPartThatTheEndOfALoopHasSettled() {
    runsRight(
        """
        (define text (make-string 4096))
        (define *gap* 0)
        (define *end* (* 9 (char->integer (read-char))))
        (define (fill! size)
          (let next ((rounds 0))
            (cond ((> (+ *gap* size) (+ *gap* (- 4096 *end*))) rounds)
                  (else (set! *end* (+ *end* size))
                        (do ((i 0 (+ i 1)))
                            ((or (= 1 (char->integer (string-ref text i))) (= *gap* *end*)))
                          (string-set! text *gap* #\\a)
                          (set! *gap* (+ *gap* 1)))
                        (next (+ rounds 1))))))
        (write-int (fill! *end*))
        0
        """);
  }

  @Test
  void aCaseWhoseKeyALaterTestSaysMoreOf() {
    runsRight(
        """
        (define c (char->integer (read-char)))
        (define (f x) (case (+ (low-bits c (remainder x 40)) 3) ((3) 1) (else (if (= x 32767) 1 x))))
        (write-int (f (* c c)))
        0
        """);
  }
}
