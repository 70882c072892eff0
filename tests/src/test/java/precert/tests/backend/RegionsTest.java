package precert.tests.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What the back end carries across joins and calls. */
class RegionsTest extends HotCode {
  private static final String CELL = "0x[0-9a-f]+|\\(pc\\)";

  private static long count(String pattern, String code) {
    return Pattern.compile(pattern).matcher(code).results().count();
  }

  private String compiled(String definitions, String expression) {
    return runsRight(PREAMBLE + definitions + "(write-int " + expression + ") 0", "default");
  }

  @Test
  void aLiteralGoesPastTheTestThatItDecides() {
    String find = "(define (find n) (if (< n 5) -987654 (vector-ref v n)))";
    assertThat(compiled(find, "(let ((at (find x))) (if (< at 0) 3 (* at 5)))"))
        .doesNotContain("987654");
  }

  @Test
  void aSearchOfBytesEndsOnItsPointer() {
    String search =
        """
        (let next ((i 0) (n 0))
          (cond ((= i x) n)
                ((= 77 (vector-byte-ref v i)) (next (+ i 2) (+ n 1)))
                (else (next (+ i 1) (+ n 3)))))
        """;
    assertThat(hot(search)).containsPattern("cmp.b \\((a.)\\)\\+,d.;( [^;]*;){0,6} cmpa.l ..,\\1");
  }

  @Test
  void aStringIsScannedWithoutItsIndex() {
    String scan = "(do ((i k (+ i 1))) ((char=? (string-ref \"one of these.\" i) #\\.) (* i i)))";
    assertThat(hot(scan)).containsPattern("cmp.b \\(a.\\)\\+,d.; bne");
  }

  @Test
  void aWordIsNotLoadedAgainAfterAJoin() {
    String twice =
        """
        (let* ((first (vector-ref v 90)) (y (if (< first k) (* k 77) (* k k))))
          (bitwise-xor (* y y) (vector-ref v 90)))
        """;
    assertThat(count("360\\(", hot(twice))).isEqualTo(1);
  }

  @Test
  void aWordIsLoadedAgainIfOneWayToTheJoinMayChangeIt() {
    hot(
        """
        (let ((y (if (< (vector-ref v 3) k) (begin (vector-set! v k 99) 1) (* k k))))
          (bitwise-xor (* y y) (vector-ref v 3)))
        """);
  }

  @Test
  void whatOneIterationStoresTheNextNeedNotLoad() {
    String sums =
        """
        (begin (vector-set! w 0 k)
               (do ((i 0 (+ i 1))) ((= i x) (vector-ref w 5))
                 (vector-set! w (+ i 1) (bitwise-xor (* 5 (vector-ref w i)) 987654))))
        """;
    assertThat(hot(sums)).doesNotContainPattern("movea?.l \\(a.\\)\\+?,..;( [^;]*;){0,4} eor");
  }

  @Test
  void onlyTheFrequentCallsOfAProcedureGetCopies() {
    String mix = "(define (mix n) (bitwise-xor (* n n n) (* n 77) (quotient n 9) (* n x) 987654))";
    String calls =
        "(do ((k 0 (+ k 1)) (s (mix (mix (mix x))) (+ s (mix k)))) ((= k (* x 9)) (mix s)))";
    String code = compiled(mix, calls);
    assertThat(count("987654", code)).isEqualTo(2);
  }

  /** Without an instance between them, the checker would take the copy for the call. */
  @Test
  void aCallMayFollowACopyOfTheSameProcedure() {
    String definitions =
        """
        (define (mix) (bitwise-xor (* x x x) (* x 77) (+ x 9) (* x x) 987654))
        (define (last) (if (= x 3) 0 (mix)))
        """;
    String rare = "(- (mix))";
    for (int limit = 5; limit < 12; limit++) {
      rare = "(if (< k %d) %s %d)".formatted(limit, rare, limit);
    }
    String loop = "(do ((k 0 (+ k 1)) (s (last) (+ s (mix) %s))) ((= k x) (+ s (last))))";
    assertThat(count("987654", compiled(definitions, loop.formatted(rare)))).isGreaterThan(1);
  }

  @Test
  void aRecursionKeepsItsDefinedVariablesInRegisters() {
    String walk =
        """
        (define *visits* 0)
        (define (walk! n)
          (set! *visits* (+ *visits* (vector-ref v n)))
          (when (> n 0) (walk! (- n 1)) (walk! (quotient n 2)) (set! *visits* (* *visits* 3))))
        """;
    String code = compiled(walk, "(begin (walk! x) *visits*)");
    String fromFirstRecursion = code.substring(code.indexOf("-(sp)", code.lastIndexOf("trap")));
    assertThat(fromFirstRecursion).contains("bsr").doesNotContainPattern(CELL);
  }

  @Test
  void proceduresThatJumpToEachOtherGiveBackTheSameVariables() {
    String parse =
        """
        (define *at* 0)
        (define *depth* 0)
        (define (term n)
          (set! *at* (+ *at* 1))
          (cond ((= n 0) *at*) ((odd? n) (sum (- n 1))) (else (+ (term (- n 1)) (sum (- n 1))))))
        (define (sum n)
          (set! *depth* (+ *depth* *at*))
          (if (< n 2) (term n) (- (sum (- n 2)) (term (- n 1)))))
        """;
    compiled(parse, "(+ (sum x) (term x) *at* *depth*)");
  }

  @Test
  void signedHalvesThatGrowSlowlyKeepTheirRange() {
    String half = "(define-integrable (half n) (arithmetic-shift-right (shift-left n 16) 16))";
    String resonate =
        """
        (do ((i 0 (+ i 1))
             (last 0 (half (- (+ (arithmetic-shift-right (half (vector-half-ref v i)) 7)
                                 (arithmetic-shift-right (* 27980 last) 14))
                              before)))
             (before 0 last))
            ((= i 211) (* last before)))
        """;
    assertThat(compiled(half, resonate)).doesNotContain("multiply");
  }

  @Test
  void aLiteralThatEveryCallPassesIsNotPassed() {
    String walk =
        """
        (define (walk n base) (if (= n 0) 1 (+ (* (walk (- n 1) base) base) (walk (- n 1) base))))
        """;
    assertThat(compiled(walk, "(+ (walk x 4) (walk 3 4))")).doesNotContain("multiply");
    assertThat(compiled(walk, "(+ (walk x 4) (walk 3 123456))")).contains("multiply");
  }
}
