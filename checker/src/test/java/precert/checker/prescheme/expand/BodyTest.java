package precert.checker.prescheme.expand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertRejects;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import precert.checker.Faults;
import precert.checker.Table;
import precert.checker.prescheme.term.Sample;

/** A body's definitions are in scope in the whole body. */
class BodyTest {
  private static final String AROUND = "(define a 0) (define f 0) ";

  @Test
  void aProcedureSeesALaterDefinitionAndNotTheOuterOne() throws IOException {
    Sample sample = new Sample(Files.readString(Faults.path("inner-define.scm")));
    assertEquals(
        "(lambda (n) ((lambda (factor) (letrec ((scaled (lambda (x) (* x factor)))) (scaled n))) 10))",
        Sample.show(sample.node("(set! f ...").first()));
  }

  @Test
  void eachProcedureGoesWhereAllThatItNeedsIsInScope() {
    Table.forEachRow(
        """
        (define (p) (q)) (define (q) x) (f) (define x 1) (p) | (begin (f) ((lambda (x) (letrec ((p (lambda () (q))) (q (lambda () x))) (p))) 1))
        (define (p) 1) (define (q) x) (define x (p)) (q) | (letrec ((p (lambda () 1))) ((lambda (x) (letrec ((q (lambda () x))) (q))) (p)))
        (f) (define x (p)) (define (p) 1) x | (begin (f) (letrec ((p (lambda () 1))) ((lambda (x) x) (p))))
        (define (p) (q)) (p) (define (q) 1) a | (letrec ((p (lambda () (q))) (q (lambda () 1))) (begin (p) a))
        (define (p) (q)) (f) (define (q) (p)) (p) | (begin (f) (letrec ((p (lambda () (q))) (q (lambda () (p)))) (p)))
        (define x 1) (define x (+ x 1)) x | ((lambda (x) ((lambda (x') x') (+ x 1))) 1)
        (define (p) 1) (p) (define (p) (p)) (p) | (letrec ((p (lambda () 1))) (begin (p) (letrec ((p' (lambda () (p')))) (p'))))
        (define (p) (let () (define (q) x) (q))) (define x 1) p | ((lambda (x) (letrec ((p (lambda () ((lambda () (letrec ((q (lambda () x))) (q))))))) p)) 1)
        (define define f) (define 1) | ((lambda (define) (define 1)) f)
        """,
        row -> assertEquals("(lambda () " + row[1] + ")", body(row[0]).toString()));
  }

  @Test
  void aStepMayNotReachAValueThatIsStillToCome() {
    Table.forEachRow(
        """
        (define a a) a
        (f a) (define a 1) a
        (define (p) a) (p) (define a 1) a
        (define (p) (q)) (define (q) a) (define a (p)) a
        (define x (p)) (define a 1) (define (p) a) x
        """,
        row -> assertRejects("a is needed before its definition has run", () -> body(row[0])));
  }

  private static Sample body(String data) {
    return Sample.of(AROUND + "(lambda () " + data + ")");
  }
}
