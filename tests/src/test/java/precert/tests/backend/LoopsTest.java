package precert.tests.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the back end does for hot code. Each program names its back end, so none is saved by a
 * second try with the plain one. {@code x} is a 7 that no stage can see.
 */
class LoopsTest extends HotCode {
  private static final int KERNELS = System.getProperty("precert.long") == null ? 40 : 2000;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (* (vector-half-ref v k) (vector-byte-ref v k))                              | mulu.w
          (* (arithmetic-shift-right (vector-ref v k) 16) (- (vector-byte-ref v k) 9)) | muls.w
          (remainder (vector-half-ref v k) 255)                                        | divu.w
          (quotient (vector-half-ref v k) 16)                                          | lsr.w #4
          (arithmetic-shift-right (shift-left (vector-ref v k) 24) 24)                 | ext.w
          (logical-shift-right (vector-ref v k) 30)                                    | rol.l #2
          (bitwise-and (+ (vector-byte-ref v k) k) 255)                                | add.b
          (if (= (vector-byte-ref v k) (vector-byte-ref w k)) 3 k)                     | cmpm.b
          (let ((y (vector-ref v k))) (bitwise-ior (shift-left y 5) (logical-shift-right y 27))) | rol.l #5
          (let ((y (vector-half-ref v k))) (low-bits (bitwise-ior (shift-left y 3) (logical-shift-right y 13)) 16)) | rol.w #3
          (let ((y (vector-ref v k)) (n (low-bits k 5))) (bitwise-ior (shift-left y n) (logical-shift-right y (- 32 n)))) | rol.l d
          (let ((y (vector-ref v k)) (n (low-bits k 5))) (bitwise-ior (shift-left y (- 32 n)) (logical-shift-right y n))) | ror.l d
          (begin (vector-byte-set! w 3 (bitwise-ior (vector-byte-ref w 3) k)) 1)       | or.b
          """)
  void aRangeOrANarrowUseChoosesTheInstruction(String expression, String instruction) {
    assertThat(hot("k")).doesNotContain(instruction);
    assertThat(hot(expression)).contains(instruction);
  }

  @Test
  void aProductWhoseOperandMayBeWideIsLeftToTheRuntime() {
    assertThat(hot("(* (+ (vector-half-ref v k) 1) (vector-half-ref v 3))")).doesNotContain("mulu");
  }

  @Test
  void aDividendThatMayBeNegativeIsTestedBeforeDivu() {
    assertThat(hot("(remainder (- (vector-half-ref v k) 1) 255)"))
        .contains("#16711680,", "divu", "divide");
  }

  @Test
  void aRangeRemovesATest() {
    assertThat(hot("(if (< (vector-byte-ref v k) 256) k 987654)")).doesNotContain("987654");
  }

  @Test
  void aValueJustStoredIsNotLoaded() {
    String stores = "(vector-set! w (* 2 k) k) (vector-set! w (+ (* 2 k) 1) x)";
    assertThat(hot("(begin " + stores + " (vector-ref w (* 2 k)))"))
        .isEqualTo(hot("(begin " + stores + " k)"));
  }

  @Test
  void aProcedureJustStoredIsStillCalledAsUnknown() {
    hot("(let ((steps (make-vector 2 abs))) (vector-set! steps 1 abs) ((vector-ref steps 1) k))");
  }

  @Test
  void aLoadIsRepeatedAfterAStoreThatMayChangeIt() {
    hot(
        "(let ((y (vector-ref v 1))) (vector-byte-set! v 7 k) (vector-set! v k 5) (- y (vector-ref v 1)))");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 65535, 65536, 65537, 131072})
  void dbraCountsBeyondSixteenBits(int count) {
    String loop =
        "(do ((i 0 (+ i 1)) (s 1 (bitwise-xor (* s 33) (logical-shift-right s 3) 9))) ((>= i (+ x %d)) (+ s i)))";
    assertThat(runsRight(PREAMBLE + "(write-int " + loop.formatted(count - 7) + ") 0", "default"))
        .containsPattern("dbra[^;]*; addi.l #-65535");
  }

  @ParameterizedTest
  @ValueSource(ints = {-3, 0, 1, 3, 4, 5, 8, 9, 11})
  void anUnrolledLoopLeavesTheRestToItsOriginal(int count) {
    String loop = "(do ((i 0 (+ i 1)) (s k (+ s (vector-ref v i)))) ((>= i (+ x %d)) s))";
    assertThat(hot(loop.formatted(count - 7))).containsPattern("(adda?.l \\(a.\\)\\+,..; ){4}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(do ((i (- 2147483647 x) (+ i 1)) (s k (+ s i))) ((>= i 2147483647) s))",
        "(do ((i (- 2147483647 x k) (+ i 1)) (s k (+ s i))) ((>= i (- 2147483647 k)) s))",
        "(do ((i (+ -2147483648 x) (- i 1)) (s k (+ s i))) ((<= i -2147483648) s))",
        "(do ((i (- 2147483647 k) (+ i 1)) (s k (+ s i))) ((= i (+ -2147483648 x)) s))",
        "(do ((i 2147483640 (+ i 3)) (s k (+ s i))) ((< i 0) s))"
      })
  void aCountMayTouchOrCrossTheEndsOfTheWords(String loop) {
    hot(loop);
  }

  @Test
  void aKnownCountIsUnrolledWithNoRest() {
    assertThat(hot("(do ((i 0 (+ i 1))) ((= i 96) k) (vector-set! w i (vector-ref v i)))"))
        .containsPattern("(move.l \\(a.\\)\\+,\\(a.\\)\\+; ){8}dbra");
  }

  @Test
  void aShortKnownCountLeavesNoLoop() {
    assertThat(
            hot("(do ((i 0 (+ i 1)) (s k (bitwise-xor s (vector-ref w (+ i 70))))) ((= i 3) s))"))
        .contains("280(", "284(", "288(");
  }

  @Test
  void aRegisterForBytesIsClearedOutsideItsLoop() {
    assertThat(hot("(do ((i 0 (+ i 1)) (s k (+ s (vector-byte-ref v i)))) ((= i 200) s))"))
        .containsPattern("(move.b \\(a.\\)\\+,d.; adda?.l d.,..; ){4,}dbra");
  }

  @Test
  void aMaskSetsTheConditionCodesForItsTest() {
    assertThat(hot("(if (zero? (bitwise-and (vector-ref v k) 12)) 987654 (* k 3))"))
        .containsPattern("andi?.w [^;]*; b(eq|ne)");
  }

  @Test
  void whatAChoiceHasLoadedIsNotLoadedAgainForATest() {
    String least =
        """
        (let ((i (if (< (vector-ref v k) (vector-ref v (+ k 1))) k (+ k 1))))
          (if (negative? (vector-ref v i)) 987654 (* i 3)))
        """;
    assertThat(hot(least)).doesNotContainPattern("tst.l [^;]*\\(a[^;]*; b(lt|ge)");
  }

  @Test
  void aFieldThatALoopCannotChangeIsLoadedBeforeIt() {
    String search =
        "(let next ((i 0)) (if (and (< i (vector-ref w 90)) (< (vector-ref v i) k)) %s i))";
    String counted = "(begin (vector-set! w (+ x 83) x) " + search + ")";
    assertThat(hot(counted.formatted("(next (+ i 1))")).split(" 360\\(")).hasSize(2);
    // Here the search shortens its own limit.
    String changing = "(begin (vector-set! w (+ x 83) 2) (next (+ i 1)))";
    hot(counted.formatted(changing));
  }

  @Test
  void aLoopTooLongForDbraJumpsBack() {
    String stores =
        IntStream.range(0, 3000)
            .mapToObj(i -> "(vector-set! w %d %d)".formatted(i % 400, 1000 + i))
            .collect(Collectors.joining());
    String loop = "(do ((i 0 (+ i 1))) ((= i 20)) " + stores + stores.replace(" w ", " v ") + ")";
    assertThat(runsRight(PREAMBLE + loop + "(write-int (vector-ref v 3)) 0", "default"))
        .containsPattern("dbra d.,.\\+6");
  }

  @Test
  void aSmallRecursionRunsItselfInLine() {
    // The second call in line reaches, by a real call, the arguments of the first.
    String fib =
        "(define (f n) (if (< n 2) n (+ (f (- n 2)) (f (- n 1))))) (write-int (f (+ x x))) 0";
    int plain = runsRight(PREAMBLE + fib, "plain").split("bsr").length;
    assertThat(runsRight(PREAMBLE + fib, "default").split("bsr")).hasSizeGreaterThan(plain + 1);
  }

  @Test
  void aRecursionMayStartWithItsOwnCall() {
    runsRight(
        "(define (deep n) (if (= n 0) 7 (- (deep (- n 1)) n))) (write-int (deep 3)) 0", "default");
  }

  static IntStream seeds() {
    return IntStream.range(0, KERNELS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomKernelIsAcceptedAndAgreesWithItsSource(int seed) {
    runsRight(Kernels.generate(seed), seed % 8 == 7 ? "plain" : "default");
  }
}
