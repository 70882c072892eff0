package precert.checker.prescheme.expand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static precert.checker.Rejections.assertRejects;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import precert.certificates.Prelude;
import precert.checker.Table;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Program;
import precert.checker.prescheme.term.Sample;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;
import precert.checker.text.Position;

class ExpansionTest {
  private static final String AROUND = "(define a 0) (define b 0) (define f 0) (define *m* 0) ";

  @Test
  void expandsByTheTables() {
    Table.forEachRow(
        """
        '5 | 5
        (f #\\a #t "s") | (f #\\97 #t #s)
        (if a b) | (if a b #u)
        (set! *m* 1) | (set! *m* 1)
        (begin a) | a
        (f (begin a b)) | (f (begin a b))
        (let ((a b) (b a)) a b) | ((lambda (a b) (begin a b)) b' a')
        (let* () a) | a
        (let* ((a a) (a a)) a) | ((lambda (a) ((lambda (a') a') a)) a'')
        (let f ((x f)) (f x)) | (letrec ((f (lambda (x) (f x)))) (f f'))
        (letrec ((p (lambda () q)) (q (lambda () p))) p) | (letrec ((p (lambda () q)) (q (lambda () p))) p)
        (letrec () a) | (letrec () a)
        (do ((a a (f a)) (x 1)) (b)) | (letrec ((t (lambda (a x) (if b #u (t (f a) x))))) (t a' 1))
        (do () (b 1 2) a) | (letrec ((t (lambda () (if b (begin 1 2) (begin a (t)))))) (t))
        (f (and) (and a) (and a b 1)) | (f #t a (if a (if b 1 #f) #f))
        (f (or) (or a) (or a b 1)) | (f #f a (if a #t (if b #t 1)))
        (f (when a 1 2) (unless a 1)) | (f (if a (begin 1 2) #u) (if a #u 1))
        (cond) | #u
        (cond (a) (b 1 2) (else 3)) | (if a #t (if b (begin 1 2) 3))
        (cond (a => f)) | ((lambda (t) (if t (f t) #u)) a)
        (let ((t 1)) (cond (a => not) (else t))) | ((lambda (t) ((lambda (t') (if t' (if t' #f #t) t)) a)) 1)
        (case a ((1 2) b) (() 0)) | (case a ((1 2) b) (() 0) (else #u))
        (case a ((#\\a) 1) (else 2 3)) | (case a ((#\\97) 1) (else (begin 2 3)))
        (goto f a) | (f a)
        (f - not) | (f (lambda (t t') (- t t')) (lambda (t'') (if t'' #f #t)))
        max | (lambda (t t') ((lambda (m n) (if (< m n) n m)) t t'))
        read-char | (lambda () (integer->char (%read-byte (port->integer (integer->port (%heap))))))
        (lambda () a (define x 1) x) | (lambda () (begin a ((lambda (x) x) 1)))
        (lambda () (define (p) q) (define q (lambda () p)) p) | (lambda () (letrec ((p (lambda () q)) (q (lambda () p))) p))
        (lambda (if else) (if (cond (else 1)))) | (lambda (if else) (if (if else 1 #u)))
        (lambda (+ not) (f (+ 1) (even? not))) | (lambda (+ not) (f (+ 1) (= 0 (bitwise-and 1 not))))
        (lambda (-) (bitwise-not -)) | (lambda (-) (- -1 -))
        (f (+) (- a) (+ a b 1 2) bytes-per-word) | (f 0 (- 0 a) (+ (+ (+ a b) 1) 2) 4)
        (< a b 1) | ((lambda (t t' t'') (if (< t t') (< t' t'') #f)) a b 1)
        (lambda (n) (abs n)) | (lambda (n) ((lambda (n') (if (< n' 0) (- 0 n') n')) n))
        (define (%finish) (exit 1)) | (set! %finish (lambda () (%exit (%finish' 1))))
        (begin (define x 1) (begin) (define-integrable (g) x)) | (set! g (lambda () x))
        (define (begin x) x) (begin 1) | (begin 1)
        """,
        row -> {
          String source = row[0];
          String term = row[1];
          assertEquals(term, Sample.of(AROUND + source).toString());
        });
  }

  @Test
  void rejectsWhatHasNoExpansion() {
    Table.forEachRow(
        """
        x | x is not a variable
        (f %syscall) | %syscall is not a variable
        (f if) | if is not a variable
        (%heap) | %heap is not a variable
        %stdout | %stdout is not a variable
        *free* | *free* is not a variable
        (define-standard x 1) | is not a variable
        (let ((x 1)) x) x | x is not a variable
        (abs 1 2 3) | does not take 3 operands
        (< 1) | does not take 1 operands
        (lambda (*m*) (set! *m* 1)) | not a defined variable
        (set! abs 1) | not a defined variable
        (lambda () (define a a) a) | needed before its definition
        (define a 1) | defined twice
        (lambda (x x) x) | binds a name twice
        (lambda () (define (p) 1) (define (p) 2) p) | binds a name twice
        (lambda x x) | a list is needed
        (lambda (1) 1) | a name is needed
        (define (g)) | an expression is missing
        (lambda () (define x 1)) | an expression is missing
        (f (begin)) | an expression is missing
        (f (define x 1)) | define cannot head
        (letrec ((x 1)) x) | binds only lambdas
        () | too few
        (if a) | too few
        (if a a a a) | too many
        (define x 1 2) | too many
        (let ((x 1 2)) x) | too many
        (cond (a => f f)) | too many
        'x | a literal is needed
        (cond (else 1) (a 2)) | else is not the last
        (case a (else 1) ((1) 2)) | else is not the last
        (case a ((1) 1) ((#\\a) 2)) | two types
        (case a ((#t) 1)) | no Int or Chr
        """,
        row -> {
          String source = row[0];
          String reason = row[1];
          Rejection rejection = assertRejects(reason, () -> new Sample(AROUND + "\n" + source));
          assertEquals("source 1, line 2", rejection.where().orElseThrow().toString());
        });
  }

  @Test
  void theLastFormGivesTheAnswer() {
    Table.forEachRow(
        """
        (define (exit x) x) 7 | (%exit (%finish 7))
        7 (define x 1) | (%exit (%finish 0))
        ; nothing | (%exit (%finish 0))
        """,
        row -> {
          String source = row[0];
          String last = row[1];
          assertEquals(last, Sample.show(new Sample(source).program.root().last()));
        });
  }

  @Test
  void sourcesShareTheirDefinitions() {
    Term root =
        new Expansion(1, Prelude.version1(), List.of("(define a b)", "\n(define b a) a"))
            .program.root();
    assertEquals(new Position(2, 2), root.last().position());
    assertRejects(
        "twice",
        () -> new Expansion(1, Prelude.version1(), List.of("(define a 1)", "(define a 1)")));
  }

  @Test
  void nodesVariablesAndStringsAreNumberedInPreorder() {
    Sample sample = new Sample("(let f ((x \"late\") (y (lambda (z) z))) \"early\")");
    List<Term> nodes = sample.nodes();
    List<String> strings = new ArrayList<>();
    int variables = sample.program.defined().size();
    for (int i = 0; i < nodes.size(); i++) {
      assertEquals(i, nodes.get(i).number());
      for (Variable variable : nodes.get(i).bound()) {
        assertEquals(variables++, variable.number());
      }
      if (nodes.get(i).toString().startsWith("#s")) {
        assertEquals("#s" + strings.size(), nodes.get(i).toString());
        strings.add(sample.program.string(strings.size()));
      }
    }
    assertEquals(List.of("early", "late"), strings.subList(strings.size() - 2, strings.size()));
  }

  @Test
  void aTemplateTakesThePositionOfItsUseAndItsOperandsKeepTheirs() {
    Sample sample = Sample.of("\n(odd?\n7)");
    for (Term node : sample.nodes()) {
      assertEquals(new Position(1, node.toString().equals("7") ? 3 : 2), node.position());
    }
  }

  @Test
  void everyTemplateEvaluatesEachOperandOnceAndInOrder() {
    Sample sample = new Sample("");
    Position at = new Position(1, 1);
    int templates = 0;
    for (Datum form : DatumReader.readAll(Prelude.version1(), 0)) {
      if (form.isHeadedBy("define-standard") && form.items().get(1) instanceof Datum.Form header) {
        List<Variable> marks = Variable.temporaries(header.items().size() - 1);
        List<Head> order = new ArrayList<>();
        String name = header.get(0).name();
        evaluate(sample.expansion.standard.call(name, Term.references(marks, at), at), order);
        order.retainAll(marks);
        assertEquals(marks, order, name);
        templates++;
      }
    }
    assertTrue(templates > 50);
  }

  /** Lists the leaves that are sure to be evaluated, in order. */
  private static void evaluate(Term term, List<Head> order) {
    if (term.head() == Head.Form.COMBINATION) {
      term.allButFirst().forEach(operand -> evaluate(operand, order));
      evaluate(term.isLet() ? term.first().first() : term.first(), order);
    } else if (term.head() == Head.Form.IF) {
      evaluate(term.first(), order);
    } else {
      term.children().forEach(child -> evaluate(child, order));
      order.add(term.head());
    }
  }

  @Test
  void theCertificatesTermMustPrintTheSame() {
    Sample sample = new Sample("\n(+ 1 2)");
    List<String> term = new ArrayList<>();
    sample.program.root().children().forEach(form -> term.add(form.toString()));
    sample.expansion.requireTerm(term);
    String last = term.remove(term.size() - 1);
    assertRejects("the number of forms", () -> sample.expansion.requireTerm(term));
    term.add(last.replace("(+ 1 2)", "(+ 1 3)"));
    Rejection rejection = assertRejects("(+ 1 3)", () -> sample.expansion.requireTerm(term));
    assertEquals("source 1, line 2", rejection.where().orElseThrow().toString());
  }

  @Test
  void nodesVariablesAndTheDataOfACaseAllCountAsGrowth() {
    IntFunction<Program> within =
        limit -> {
          Position at = new Position(1, 1);
          Head selection = new Head.Case(List.of(List.of(Constant.integer(1))));
          return new Program(
              Variable.temporaries(1),
              List.of(),
              new Term(selection, at),
              new Budget(limit, "nodes"));
        };
    assertEquals(0, within.apply(4).root().number());
    assertRejects("3 nodes", () -> within.apply(3));
  }

  @Test
  void theFirstNumberNotYetGivenNamesNothing() {
    Sample sample = new Sample("(lambda (last) 1)");
    int variable = sample.variable("last").number() + 1;
    assertRejects("no such variable", () -> sample.program.variable(variable));
    assertRejects("not in the term", () -> sample.program.node(sample.nodes().size()));
  }

  @Test
  void aTermThatDiffersOnlyInItsFirstCharacterIsAnother() {
    Sample sample = new Sample("1 2");
    List<String> term =
        sample.program.root().children().stream()
            .map(form -> form.toString().equals("1") ? "7" : form.toString())
            .toList();
    assertRejects("expected `1`, found `7`", () -> sample.expansion.requireTerm(term));
  }
}
