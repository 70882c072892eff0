package precert.compiler.prescheme.pal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import precert.compiler.prescheme.Programs;

class DerivationTest {
  /** The printed code of the procedure that a program defines as {@code *f*}. */
  private static String code(String lambda) {
    String text = PalPrinter.print(Programs.compile("(define *f* " + lambda + ")").pal());
    return text.substring(text.indexOf("(entry", text.indexOf("\n*f*.")))
        .replaceAll("\\.[0-9]+| ; .*", "")
        .replaceAll("\n +[0-9]+ +", " ")
        .strip();
  }

  @Test
  void onlyOperandsThatAreNotInSlotsGetNewOnes() {
    assertThat(code("(lambda (a) (- a 1))"))
        .isEqualTo("(entry 1) (reserve 1) (literal 1) (assign s1) (ignore) (- s0 s1) (return)");
  }

  @Test
  void aContinuationIsMadeAfterTheOperandsAndNotForATailCall() {
    assertThat(code("(lambda (a) (*f* 1) (*f* a))"))
        .isEqualTo(
            "(entry 1) (reserve 1) (literal 1) (assign s1) (ignore) (make-cont 2 2) (fetch *f*)"
                + " (call s1) (dispose 1) (ignore) (fetch *f*) (call s0)");
  }

  @Test
  void aComputedOperatorIsEvaluatedLast() {
    assertThat(code("(lambda (a f) ((if a f f) 1))"))
        .isEqualTo(
            "(entry 2) (reserve 2) (literal 1) (assign s2) (ignore) (fetch s0) (jump-if-false 2)"
                + " (fetch s1) (jump 1) (fetch s1) (assign s3) (ignore) (fetch s3) (call s2)");
  }

  @Test
  void theDefaultComesFirstAndTheFirstArmWithAKeyWins() {
    assertThat(code("(lambda (a) (let ((b (case a ((1) 5) ((2 1) 6)))) b))"))
        .isEqualTo(
            "(entry 1) (reserve 1) (fetch s0) (dispatch (1 2) (2 4)) (unspecified) (jump 3)"
                + " (literal 5) (jump 1) (literal 6) (assign s1) (ignore) (fetch s1) (return)");
  }

  @Test
  void whatHasNoNameTakesThatOfTheProcedureAroundIt() {
    String text =
        "(define *g* abs) (define (f n) (do () ((> n 0)) (set! *g* (lambda (x) x))))"
            + "(do () (#f) (f 1))";
    assertThat(Programs.compile(text).pal().procedures())
        .map(PalProgram.Procedure::name)
        .filteredOn(name -> !name.startsWith("%") && !name.equals("loop"))
        .containsExactlyInAnyOrder("abs", "f", "f", "f", "top-level");
  }

  @Test
  void aSubstitutedConstantBelongsToTheLineThatUsesIt() {
    PalProgram pal = Programs.compile("(define n 12345)\n\n(write-int n)").pal();
    assertThat(pal.lines().get(pal.code().indexOf(new Instruction.Literal(12345, "12345"))))
        .isEqualTo(new PalProgram.SourceLine(1, 3));
  }
}
