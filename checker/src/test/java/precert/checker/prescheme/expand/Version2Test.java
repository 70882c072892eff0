package precert.checker.prescheme.expand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static precert.checker.Rejections.assertRejects;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import precert.certificates.Certificate;
import precert.certificates.Platform;
import precert.checker.Table;
import precert.checker.prescheme.term.Sample;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** Records, several results, mutability, and the second dialect. */
class Version2Test {
  private static final String PRELUDE = Platform.LINUX.prelude();
  private static final String RECORDS =
      """
      (define-record-type cell :cell (make-cell) (next point cell-next))
      (define-record-type point :point (make-point y x)
        (x (^ integer) point-x) (y (=> (char) port (^ string)) point-y set-point-y!))
      """;

  @Test
  void expandsByTheTables() {
    Table.forEachRow(
        """
        (receive (x y) (f) y) | ((lambda (t) ((lambda (x y) y) (%result t 2 0) (%result t 2 1))) (f))
        (receive (x) (f) x) | ((lambda (x) x) (f))
        (receive () (f) 1) | ((lambda (t) ((lambda () 1))) (f))
        (call-with-values f (lambda (x) x)) | ((lambda (x) x) (f))
        (values 1 2 3) | (values 1 2 3)
        (f #xFFFFFFFF #\\x41) | (f -1 #\\65)
        (set! f 1) | (set! f 1)
        """,
        row -> assertEquals(row[1], Sample.of(PRELUDE, "(define f 0) " + row[0]).toString()));
  }

  @Test
  void aRecordTypeDefinesItsProcedures() {
    Sample sample = new Sample(PRELUDE, RECORDS);
    assertEquals("(lambda (t) (vector-ref (%field t 1) 0))", value(sample, "point-x"));
    assertEquals("(lambda (t t') (vector-set! (%field t 2) 1 t'))", value(sample, "set-point-y!"));
    Term fill = sample.node("(set! make-point ...").first().first().first();
    assertEquals(
        "(lambda (t) (begin (vector-set! (%field t 2) 1 y) (vector-set! (%field t 1) 0 x) t))",
        Sample.show(fill));
    assertEquals(new Position(1, 2), fill.position());
  }

  @Test
  void rejectsWhatHasNoExpansion() {
    Table.forEachRow(
        """
        (define-record-type r t (m) (x thing g)) | unknown type
        (define-record-type r 1 (m)) | a name is needed
        (define-record-type r t (m y) (x integer g)) | not a field
        (define-record-type r t (m x x) (x integer g)) | binds a name twice
        (define-record-type r t (m) (x integer g) (x char h)) | a field twice
        (define-record-type r t (m) (x integer m)) | defined twice
        (define-record-type r t (m)) (define-record-type r t (n)) | declared twice
        (define-record-type r t (m) (x (=> (char)) g)) | too few
        (lambda () (define-record-type r t (m)) 1) | cannot head
        (call-with-values abs 1) | only a lambda
        (%field 1 2) | %field is not a variable
        %frees? | %frees? is not a variable
        """,
        row -> {
          Rejection rejection = assertRejects(row[1], () -> new Sample(PRELUDE, "\n" + row[0]));
          assertEquals(Optional.of(new Position(1, 2)), rejection.where());
        });
  }

  @Test
  void aVariableIsMutableIfItIsAssignedOrDefinedWithStars() {
    Table.forEachRow(
        """
        (define x 1) (lambda () (set! x 2)) | true
        (define (x) 1) (set! x x) | true
        (define *x* 1) | true
        (define x 1) | false
        (define ** 1) | false
        (define *xx 1) | false
        (define (*x*) 1) | false
        (define-integrable *x* 1) | false
        """,
        row -> {
          List<Variable> defined = new Sample(PRELUDE, row[0]).program.defined();
          assertEquals(Boolean.valueOf(row[1]), defined.get(defined.size() - 1).isMutable());
        });
  }

  @Test
  void theCertificateMustDeclareWhatExpansionFinds() {
    String prelude =
        "(define-standard (exit n) (%exit n)) (define-standard (%make-record n) (%pointer n))";
    Expansion expansion =
        new Expansion(
            Certificate.VERSION, prelude, List.of("(define a 0) (define *b* 0)" + RECORDS));
    List<String> fields =
        List.of(
            "(cell (Record point))",
            "(point Addr)",
            "(point (-> Chr (Values Port (Vector String))))");
    expansion.requireDeclarations(List.of(1), fields);
    assertRejects("the mutable variables", () -> expansion.requireDeclarations(List.of(), fields));
    assertRejects(
        "the mutable variables", () -> expansion.requireDeclarations(List.of(0, 1), fields));
    assertRejects(
        "the number of fields", () -> expansion.requireDeclarations(List.of(1), List.of()));
    List<String> wrong = List.of(fields.get(0), "(point Int)", fields.get(2));
    assertRejects("field 1", () -> expansion.requireDeclarations(List.of(1), wrong));
    List<String> huge = List.of(fields.get(0), " ".repeat(100_001), fields.get(2));
    assertRejects("100000 characters", () -> expansion.requireDeclarations(List.of(1), huge));
  }

  /** With its own low-bits, a board would change what divide-by-power puts for a modulo. */
  @Test
  void aBoardCannotChangeWhatATemplateMeans() {
    Table.forEachRow(
        """
        (define (low-bits count n) n) | defines the standard name low-bits
        (define-integrable (shift-left n k) n) | defines the standard name shift-left
        (define (cond x) x) | defines the standard name cond
        (define bytes-per-word 2) | defines the standard name bytes-per-word
        (define-standard (low-bits count n) (+ count n)) | low-bits is given twice
        """,
        row -> assertRejects(row[1], () -> new Sample(row[0] + PRELUDE, "(modulo 9 8)")));
  }

  @Test
  void aTemplateMustUseEachOperandOnce() {
    Table.forEachRow(
        """
        (define-standard (odd x y) x)
        (define-standard (odd x y) (+ x x))
        (define-standard (odd x y) (+ x (+ y y)))
        """,
        row -> assertRejects("once", () -> new Sample(row[0] + PRELUDE, "(odd 1 2)")));
  }

  @Test
  void aLoadedFileKeepsItsLiterals() {
    String packages = "(define-structure p (export main) (open prescheme) (files a))";
    String file = "(define (main) (let ((s \"text\") (c #\\a) (b #t)) 0))";
    Term root = new Expansion(Certificate.VERSION, PRELUDE, List.of(packages, file)).program.root();
    String main = Sample.show(root.child(root.size() - 2));
    assertEquals("(set! main (lambda () ((lambda (s c b) 0) #s #\\97 #t)))", main);
  }

  @Test
  void thePreludeKnowsWhetherTheProgramFrees() {
    String prelude = "(define-standard (exit n) (%exit n)) (define frees %frees?)";
    assertEquals("#f", value(new Sample(prelude, "\"deallocate\" ; deallocate"), "frees"));
    assertEquals("#f", value(new Sample(prelude, "(lambda (allocate) 1)"), "frees"));
    assertEquals("#t", value(new Sample(prelude, "(lambda (deallocate) 1)"), "frees"));
  }

  @Test
  void aConfigurationFileIsLoadedAndKeepsItsPlaces() {
    String packages = "(define-structure p (export main) (open prescheme) (files a))";
    String file =
        "(define-syntax twice (syntax-rules () ((_ e) (+ e e))))\n(define (main)\n(twice 21))";
    Term root = new Expansion(Certificate.VERSION, PRELUDE, List.of(packages, file)).program.root();
    Term changed =
        new Expansion(Certificate.VERSION, PRELUDE, List.of(packages, file.replace("+", "*")))
            .program.root();
    assertNotEquals(root.toString(), changed.toString());
    Term main = root.child(root.size() - 2);
    assertEquals(new Position(2, 2), main.position());
    Rejection missing =
        assertRejects(
            "not among the sources",
            () -> new Expansion(Certificate.VERSION, PRELUDE, List.of(packages)));
    assertEquals(Optional.of(new Position(1, 1)), missing.where());
    assertRejects(
        "no structure loads",
        () -> new Expansion(Certificate.VERSION, PRELUDE, List.of(packages, file, "1")));
  }

  private static String value(Sample sample, String name) {
    return Sample.show(sample.node("(set! " + name + " ...").first());
  }
}
