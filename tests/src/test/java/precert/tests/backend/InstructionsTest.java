package precert.tests.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which instructions hot code gets, in what order, and with which registers. */
class InstructionsTest extends HotCode {
  private static final String SHORT = "(arithmetic-shift-right (shift-left %s 16) 16)";

  @Test
  void whatOneBranchNeedsIsComputedThere() {
    String sinks =
        "(let ((y (logical-shift-right sum 3))) (if (< (vector-ref v k) 5) (+ y (vector-ref w 3)) k))";
    assertThat(hot(sinks)).containsPattern("lsr.l #3,d.; add.l 12\\(");
  }

  @Test
  void whatIsTestedIsComputedLast() {
    String halving =
        """
        (let next ((a (+ k 90)) (b (vector-ref v k)) (n 0))
          (let ((a (logical-shift-right a 1)) (b (logical-shift-right b 2)))
            (if (> a 0) (next a b (+ n b)) (+ n b))))
        """;
    assertThat(hot(halving)).containsPattern("lsr.l #2,d.; (add[^;]*; )?lsr.. #1,d.; b(ne|eq)");
  }

  @Test
  void aShortIndexIsNotWidened() {
    assertThat(hot("(vector-ref v (bitwise-and (logical-shift-right sum 16) 255))"))
        .containsPattern("\\(a.,d.\\.w\\)")
        .doesNotContainPattern("clr.w d.; swap d.; add.w");
  }

  @ParameterizedTest
  @ValueSource(ints = {-3, 655357, 2147483644})
  void divuIsUsedUpToItsLastQuotient(int first) {
    String both =
        "(let ((y (+ k (- x 7) %d))) (bitwise-xor (* 9 (quotient y 10)) (remainder y 10)))";
    assertThat(hot(both.formatted(first))).contains("#655360,", "divu.w d1,d0");
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 1 << 29})
  void aTestOfAnEvenDividendWouldNotBoundItsQuotient(int factor) {
    assertThat(hot("(remainder (* (vector-ref v k) %d) 97)".formatted(factor)))
        .doesNotContain("divu");
  }

  @Test
  void manyDivisionsInARowAreAccepted() {
    String row = "k";
    for (int i = 0; i < 24; i++) {
      row = "(+ sum (remainder %s %d))".formatted(row, 1001 + 2 * i);
    }
    hot(row);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(arithmetic-shift-right (- 0 (vector-half-ref v k)) 12)",
        "(arithmetic-shift-right (* (vector-byte-ref v k) -43) 8)",
        "(arithmetic-shift-right (* (vector-byte-ref v k) (SHORT sum)) 13)",
        "(SHORT (* (SHORT sum) (arithmetic-shift-right (shift-left (vector-ref v k) 24) 24)))"
      })
  void signedSamplesAreAccepted(String sample) {
    String define = "(define (SHORT y) " + SHORT.formatted("y") + ")";
    hot("(let () %s (let ((z %s)) (vector-half-set! w k z) 1))".formatted(define, sample));
    hot("(let () %s %s)".formatted(define, sample));
  }

  @Test
  void aRoundedProductIsScaledByARotation() {
    String product = "(* " + SHORT.formatted("(vector-half-ref v k)") + " -3784)";
    String store = "(vector-half-set! w k (arithmetic-shift-right (+ %s 4096) 13))";
    assertThat(hot("(begin " + store.formatted(product) + " 1)"))
        .contains("#-2147479552,")
        .containsPattern("swap d.; rol.l #3");
  }

  @Test
  void aLoopKeepsItsRegistersAcrossACallOfAProcedureValue() {
    String program =
        """
        (define (first p) (vector-ref p 0))
        (define (second p) (vector-ref p 1))
        (define (total field n)
          (do ((i 0 (+ i 1)) (s 0 (+ (field v) (bitwise-xor s i)))) ((= i n) s)))
        (write-int (total (if (odd? x) first second) (* x x)))
        0
        """;
    assertThat(runsRight(PREAMBLE + program, "default"))
        .contains("move.l 4(a1),d0; rts")
        .doesNotContainPattern("\\(sp\\)[^;]*; ([^;]*; ){0,3}jsr");
  }

  @Test
  void aRegisterStaysClearThroughAnOuterLoop() {
    String rows =
        """
        (do ((i 0 (+ i 1))
             (s k (let skip ((j (+ s (vector-byte-ref v i))))
                    (if (> j 300) (skip (- j (vector-byte-ref v 3) 100)) j))))
            ((= i x) s))
        """;
    assertThat(hot(rows)).contains("move.b 3(").doesNotContainPattern("moveq #0,d.; move.b 3\\(");
  }

  @Test
  void aLoopsSpareRegistersHoldItsConstants() {
    assertThat(hot("(bitwise-xor sum (shift-left (vector-ref v k) 13))"))
        .contains("move.l #-8192,d")
        .containsPattern("ror.l #3,d.; and.w d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=", "<"})
  void aScanComparesMemoryWithAHeldConstant(String relation) {
    String scan = "(let next ((i k)) (if (%s (vector-byte-ref v i) 55) i (next (+ i 1))))";
    assertThat(hot("(begin (vector-set! v (+ x 9) #x37013701) " + scan.formatted(relation) + ")"))
        .containsPattern("cmp.b \\(a.\\)\\+,d");
  }

  @Test
  void aSmallProgramReadsItsVariablesFromTheProgramCounter() {
    assertThat(hot("k")).containsPattern("movea?.l 0x15[^;]*\\(pc\\)");
  }

  @Test
  void aProgramThatOnlySeemsSmallGetsItsDataFarAway() {
    String products =
        IntStream.range(0, 420)
            .mapToObj(
                i -> "(vector-set! w %d (* (vector-ref v %d) 178956971))".formatted(i % 400, i % 7))
            .collect(Collectors.joining());
    assertThat(runsRight(PREAMBLE + products + "(write-int (vector-ref w 3)) 0", "default"))
        .contains("0x1000000")
        .doesNotContain("0x14000");
  }
}
