package precert.checker.prescheme.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertRejects;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import precert.checker.Table;
import precert.checker.prescheme.term.Effect;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Sample;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Budget;

class AnalysisTest {
  private static final String AROUND =
      "(define a 0) (define b 0) (define c 0) (define f 0) (define *m* 0) ";

  @Test
  void classifiesTerms() {
    Table.forEachRow(
        """
        "s" | INVARIABLE
        a | INVARIABLE
        (lambda () (set! *m* (f))) | INVARIABLE
        (+ a (if b 1 (case c ((1) 2)))) | INVARIABLE
        (let ((x 1)) a x) | INVARIABLE
        (letrec ((p (lambda () (f)))) p) | INVARIABLE
        *m* | SIDE_EFFECT_FREE
        (vector-ref a 0) | SIDE_EFFECT_FREE
        (string->addr a) | SIDE_EFFECT_FREE
        (+ 1 *m*) | SIDE_EFFECT_FREE
        (let ((x *m*)) 1) | SIDE_EFFECT_FREE
        (let ((x 1)) *m*) | SIDE_EFFECT_FREE
        (letrec () *m*) | SIDE_EFFECT_FREE
        (set! *m* *m*) | CHANGES_THE_STORE
        (vector-set! a 0 *m*) | CHANGES_THE_STORE
        (primitive-exit 0) | CHANGES_THE_STORE
        (if a (set! *m* 1) (set! *m* 2)) | CHANGES_THE_STORE
        (case a ((1) (set! *m* 1))) | CHANGES_THE_STORE
        (let ((x *m*)) *m* (letrec () (set! *m* x))) | CHANGES_THE_STORE
        (f) | UNKNOWN
        ((lambda () 1) 2) | UNKNOWN
        (+ 1 (set! *m* 1)) | UNKNOWN
        (set! *m* (set! *m* 1)) | UNKNOWN
        (let () (set! *m* 1) 1) | UNKNOWN
        (let () 1 (f)) | UNKNOWN
        (let ((x (set! *m* 1))) 1) | UNKNOWN
        (if (set! *m* 1) 1 2) | UNKNOWN
        (if a (f) 2) | UNKNOWN
        (case a ((1) 1) (else (f))) | UNKNOWN
        (letrec () (f)) | UNKNOWN
        """,
        row -> {
          String source = row[0];
          Effect strongest = Effect.valueOf(row[1]);
          Term term = Sample.of(AROUND + source).program.root();
          Analysis analysis = new Analysis(new Budget(1000, "visits"));
          assertEquals(strongest, analysis.classify(term));
        });
  }

  @Test
  void everyWalkSpendsTheBudget() {
    Term let = Sample.of("(let ((a 1) (b 2)) a)").program.root();
    Term wide = new Term(new Head.Lambda(Variable.temporaries(16)), let.position());
    List<Consumer<Analysis>> walks =
        List.of(
            it -> it.classify(let),
            it -> it.same(let, let),
            it -> it.children(let),
            it -> it.child(let, 1),
            it -> it.references(List.of(let), variable -> true),
            it -> it.path(let.first(), let),
            it -> it.payForParameters(wide));
    for (Consumer<Analysis> walk : walks) {
      assertRejects("0 visits", () -> walk.accept(new Analysis(new Budget(0, "visits"))));
    }
  }
}
