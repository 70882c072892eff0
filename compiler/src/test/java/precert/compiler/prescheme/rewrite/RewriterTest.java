package precert.compiler.prescheme.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import precert.certificates.Proof.Step;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.Programs;
import precert.compiler.prescheme.pal.PalProgram;

class RewriterTest {
  private static final String GLOBALS = "(define *x* 1) (define *v* (make-vector 9))\n";

  /** Rules that the last form needs, the form, and what is left of it. */
  private static final String EXAMPLES =
      """
      fold | (+ (* 6 7) (char->integer #\\a)) | 139
      commute add-zero multiply-one | (* (+ *x* 0) 1) | *x*
      associate subtract-constant | (- (+ *x* 5) 2) | (+ 3 *x*)
      shift-of-shift lower if-constant | (ashl (ashl *x* 2) 3) | ((lambda (n) (shift-left n 5)) *x*)
      addr-of-addr ref-of-addr | (vector-ref (addr+ (addr+ *v* 1) 2) 3) | (vector-ref *v* 6)
      set-of-addr addr-zero | (vector-set! (addr+ (addr+ *v* 0) 1) 2 3) | (vector-set! *v* 3 3)
      divide-by-power | (modulo *x* 8) | ((lambda (n) (bitwise-and n 7)) *x*)
      primitive-let let-split rotate-begin | (+ (begin (set! *x* 0) 1) (begin (set! *x* 1) 2)) | (begin (set! *x* 0) (begin (set! *x* 1) 3))
      case-constant | (case 3 ((1) 4) ((2 3) 5) ((3) 6)) | 5
      if-raise-begin | (if (begin (set! *x* 0) #f) 1 2) | (begin (set! *x* 0) 2)
      case-raise-begin | (case (begin (set! *x* 0) 1) ((1) 2)) | (begin (set! *x* 0) 2)
      if-raise-combination rotate-combination | (if (let ((a *x*)) (set! *x* a) #t) 1 2) | ((lambda (a) (begin (set! *x* a) 1)) *x*)
      case-raise-combination | (case (let ((a *x*)) (set! *x* a) 0) ((0) 1)) | ((lambda (a) (begin (set! *x* a) 1)) *x*)
      if-in-test | (if (not (< *x* 0)) 1 2) | (if (< *x* 0) 2 1)
      if-in-consequent if-in-alternative | (if (< *x* 0) (if (< *x* 0) 1 2) (if (< *x* 0) 3 4)) | (if (< *x* 0) 1 4)
      begin-introduction | (let ((a (set! *x* 0))) 1) | (begin (set! *x* 0) 1)
      begin-flatten begin-drop | (- (begin (begin (set! *x* 0) 1) *x*)) | (- 0 (begin (set! *x* 0) *x*))
      begin-single | (- (begin 1 *x*)) | (- 0 *x*)
      beta-invariable lambda-drop lambda-empty | (let ((a 2) (b *x*)) a) | 2
      beta-side-effect-free | (let ((a (+ *x* 1))) (+ a 2)) | (+ 3 *x*)
      name-lambda letrec-lift letrec-substitute-body letrec-drop letrec-empty | (let ((f (lambda (a) a))) (f 3)) | 3
      letrec-eliminate | ((letrec ((f (lambda (a) a))) f) 3) | 3
      name-operator | ((let ((a *x*)) (lambda (b) (- a b))) 3) | ((lambda (a) (- a 3)) *x*)
      defined-constant unused-initializer letrec-merge-body | (define n 3) (define (f) n) (f) | 3
      letrec-substitute-binding | (define (f) 1) (define (g) (f)) (g) | 1
      lift-parameter letrec-merge-binding | (define (g a) (let f () (- a (f)))) (g 1) | (t 1)
      result-of-values | (receive (a b) (values 1 2) (- a b)) | -1
      letrec-copy | (define (f x) (if (< *x* 0) x (f x))) (if (f #t) (f 1) 2) | (if (t #t) (t 1) 2)
      letrec-split | (let ((a *x*)) (define (f) (- a (f))) (define (g) (g)) (+ (f) (g))) | ((lambda (a) (+ (f a) (g))) *x*)
      """;

  static List<String> examples() {
    return EXAMPLES.lines().toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void eachRuleIsUsedWhereItHelps(String example) {
    String[] parts = example.split(" \\| ");
    FrontEnd.Result result = Programs.compile(GLOBALS + parts[1]);
    assertThat(result.steps().stream().filter(step -> step.file() == 1 && step.line() == 2))
        .map(Step::rule)
        .contains(parts[0].split(" "));
    assertThat(Programs.unnumbered(Programs.answer(result.simple()))).isEqualTo(parts[2]);
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void everyRuleHasAnExample(Rule rule) {
    assertThat(
            examples().stream().flatMap(line -> Arrays.stream(line.split(" \\| ")[0].split(" "))))
        .contains(rule.spelling);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          shift-of-shift        | (ashl (ashl *x* -1) 1)
          shift-of-shift        | (ashl (ashl *x* 2147483647) 1)
          associate             | (+ 1 (+ 2 (newline)))
          set-of-addr           | (vector-set! (addr+ *v* 1) 2 INPUT)
          if-in-consequent      | (if (< INPUT 0) (if (< INPUT 0) 1 2) 3)
          beta-side-effect-free | (let ((a (+ *x* 1))) (set! *x* 0) (+ a 2))
          divide-by-power       | (quotient *x* -2147483648)
          """)
  void noRuleIsUsedWhereItsConditionFails(String rule, String text) {
    assertThat(Programs.compile(GLOBALS + text).steps())
        .noneMatch(step -> step.line() == 2 && step.file() == 1 && step.rule().equals(rule));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "(quotient -2147483648 -1), -2147483648",
    "(remainder -7 2), -1",
    "(modulo -7 2), 1",
    "(modulo 7 -2), -1",
    "(ashr -5 1), -2",
    "(ashl 1 32), 0",
    "(ashl -2147483648 -31), -1",
    "(ashl -1 -2147483648), 0",
    "(shift-left 1 32), 0",
    "(shift-left 1 65), 2",
    "(arithmetic-shift-right -1 63), -1",
    "(logical-shift-right -1 1), 2147483647",
    "(logical-shift-right -1 32), 0",
    "(low-bits -1 32), -1",
    "(* 65536 65536), 0"
  })
  void foldingComputesOnWords(String text, String value) {
    assertThat(Programs.answer(Programs.compile(text).simple())).hasToString(value);
  }

  @Test
  void aLoopGetsOnlyTheVariablesThatItNeeds() {
    String text = "(let ((a INPUT) (b INPUT)) (let up ((i b)) (if (> i a) i (up (+ i 1)))))";
    assertThat(Programs.compile(text).pal().procedures())
        .filteredOn(procedure -> procedure.name().equals("up"))
        .map(PalProgram.Procedure::parameters)
        .containsExactly(2);
  }

  @Test
  void deadProceduresGoEvenIfTheyCallOneAnother() {
    assertThat(
            Programs.compile("(define (a) (b)) (define (b) (a) (read-char)) 0").pal().procedures())
        .map(PalProgram.Procedure::name)
        .contains("%finish")
        .doesNotContain("a", "b", "%read-byte", "%write-int");
  }

  @Test
  void aConstantDefinedLaterStillEndsAnUnrolling() {
    String text =
        "(define-integrable (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))"
            + "(define (f) (sum size)) (define *f* f) (define size (* 10 100)) (f)";
    assertThat(Programs.answer(Programs.compile(text).simple())).hasToString("500500");
  }

  @Test
  void theSameProgramGivesTheSameSteps() {
    String text = examples().get(examples().size() - 1).split(" \\| ")[1];
    assertThat(Programs.compile(GLOBALS + text).steps())
        .isEqualTo(Programs.compile(GLOBALS + text).steps());
  }

  /** In a piece, N is its index and P the one before. */
  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (let* ((x0 INPUT)                     | (xN (+ (* xP 3) N))                        | ) xN)
          (let* ((x0 INPUT)                     | (xN (do ((i 0 (+ i 1))) ((> i xP) x0)))    | ) xN)
          (let* ((k INPUT) (f0 (lambda (x) k))  | (fN (lambda (x) (fP (* x x))))             | ) (fN k))
          (let ((x INPUT)) (cond                | ((= x N) (write-int N))                    | ))
          (define g0 1)                         | (define gN (+ gP 1)) (define *mN* gN)      | gN
          (define (f0 x) x)                     | (define (fN x) (fP (fP (* x x))))          | (fN INPUT)
          (define-integrable (f0 x) x)          | (define-integrable (fN x) (fP (* x x)))    | (fN INPUT)
          """)
  void theNodesMadeGrowInProportionToTheProgram(String start, String piece, String end) {
    IntFunction<Integer> nodes =
        count ->
            Programs.compile(
                    IntStream.rangeClosed(1, count)
                        .mapToObj(i -> numbered(piece, i))
                        .collect(Collectors.joining("\n", start, numbered(end, count))))
                .simple()
                .nodeCount();
    assertThat(nodes.apply(5000)).isLessThan(11 * nodes.apply(500));
  }

  private static String numbered(String text, int index) {
    return text.replaceAll("(?<!I)N", "" + index).replaceAll("(?<!N)P", "" + (index - 1));
  }
}
