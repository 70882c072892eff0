package precert.checker.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.checker.Sample;
import precert.checker.refusal.Budget;
import precert.checker.term.Node;

class AnalysisTest {
  private static final String AROUND =
      "(define a 0) (define b 0) (define c 0) (define f 0) (define *m* 0) ";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '~',
      textBlock =
          """
          "s" | invariable
          a | invariable
          (lambda () (set! *m* (f))) | invariable
          (+ a (if b 1 (case c ((1) 2)))) | invariable
          (let ((x 1)) a x) | invariable
          (letrec ((p (lambda () (f)))) p) | invariable
          *m* | side-effect free
          (vector-ref a 0) | side-effect free
          (string->addr a) | side-effect free
          (+ 1 *m*) | side-effect free
          (let ((x *m*)) 1) | side-effect free
          (let ((x 1)) *m*) | side-effect free
          (letrec () *m*) | side-effect free
          (set! *m* *m*) | almost
          (vector-set! a 0 *m*) | almost
          (primitive-exit 0) | almost
          (if a (set! *m* 1) (set! *m* 2)) | almost
          (case a ((1) (set! *m* 1))) | almost
          (let ((x *m*)) *m* (letrec () (set! *m* x))) | almost
          (f) | none
          ((lambda () 1) 2) | none
          (+ 1 (set! *m* 1)) | none
          (set! *m* (set! *m* 1)) | none
          (let () (set! *m* 1) 1) | none
          (let () 1 (f)) | none
          (let ((x (set! *m* 1))) 1) | none
          (if (set! *m* 1) 1 2) | none
          (if a (f) 2) | none
          (case a ((1) 1) (else (f))) | none
          (letrec () (f)) | none
          """)
  void classifiesTerms(String source, String strongest) {
    Node term = Sample.of(AROUND + source).program.root();
    Analysis analysis = new Analysis(new Budget(1000, "visits"));
    int rank = List.of("none", "almost", "side-effect free", "invariable").indexOf(strongest);
    assertEquals(rank >= 1, analysis.isAlmostSideEffectFree(term));
    assertEquals(rank >= 2, analysis.areSideEffectFree(List.of(term)));
    assertEquals(rank >= 3, analysis.isInvariable(term));
  }
}
