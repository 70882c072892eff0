package precert.checker.prescheme.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static precert.checker.Rejections.assertRejects;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import precert.certificates.Proof;
import precert.checker.Table;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Sample;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** What holds from one step to the next. */
class ReplayTest {
  private static final List<String> NONE = List.of();

  @Test
  void aNodeThatLeftTheTermCannotBeRewritten() {
    Sample sample = Sample.of("(if #t 1 (+ 2 3))");
    Term dead = sample.node("(+ 2 3)");
    Term root = sample.program.root();
    sample.step("if-constant", "...", NONE, NONE);
    assertRejects("not in the term", () -> apply(sample, "fold", dead));
    assertRejects("not in the term", () -> apply(sample, "if-constant", root));
  }

  @Test
  void aStepMustGiveItsNodesPosition() {
    for (Position wrong : List.of(new Position(1, 1), new Position(0, 2))) {
      Sample sample = Sample.of("\n(+ 2 3)");
      int at = sample.program.root().number();
      Proof.Step step = new Proof.Step("fold", at, List.of(), NONE, wrong.file(), wrong.line());
      assertRejects("expected source 1, line 2", () -> sample.replay.apply(step));
    }
  }

  @Test
  void newNodesTakeTheNextNumbersInPreorderAndMovedOnesKeepTheirs() {
    Sample sample = Sample.of("(if (if 1 2 3)\n4 5)");
    List<Integer> old = sample.nodes().stream().map(Term::number).toList();
    int next = new Sample("(if (if 1 2 3) 4 5) 0").nodes().size();
    sample.step("if-in-test", "...", NONE, NONE);
    assertEquals(
        List.of(
            next,
            old.get(2),
            next + 1,
            old.get(3),
            old.get(5),
            old.get(6),
            next + 2,
            old.get(4),
            next + 3,
            next + 4),
        sample.nodes().stream().map(Term::number).toList());
    assertEquals(2, sample.program.node(next + 3).position().line());
  }

  @Test
  void aCopiedStringIsTheSameString() {
    Sample sample = Sample.of("(let ((x \"s\")) x)");
    sample.step("beta-invariable", "...", List.of("0"), List.of("invariable"));
    Term root = sample.program.root();
    assertEquals(root.last().toString(), root.first().first().toString());
  }

  @Test
  void referencesThatLeaveTheTermNoLongerCount() {
    Sample sample = Sample.of("(let ((x 1)) (if #f x 2))");
    sample.step("if-constant", "(if...", NONE, NONE);
    sample.step("begin-introduction", "...", NONE, List.of("unreferenced"));
    sample.step("begin-drop", "1", NONE, List.of("side-effect-free"));
    assertEquals("2", sample.step("begin-single", "...", NONE, NONE).toString());
  }

  @Test
  void aDroppedParameterCannotBeLifted() {
    Sample sample = Sample.of("(let ((x 1)) (letrec ((p (lambda () 2))) (p)))");
    List<String> x = List.of(String.valueOf(sample.variable("x").number()));
    sample.step("lambda-drop", "...", List.of("0"), List.of("unreferenced", "side-effect-free"));
    assertRejects("in-scope", () -> sample.step("lift-parameter", "(letrec...", x, NONE));
  }

  @Test
  void aLambdaCannotBeDroppedUnderItsFormerName() {
    Sample sample = Sample.of("(letrec ((p (lambda () 1))) p)");
    List<String> p = List.of(String.valueOf(sample.variable("p").number()));
    sample.step("letrec-eliminate", "...", NONE, List.of("unreferenced"));
    sample.step("name-lambda", "...", NONE, NONE);
    assertRejects("of this letrec", () -> sample.step("letrec-drop", "...", p, NONE));
  }

  @Test
  void aParameterIsBoundByTheLambdaThatLetSplitMakes() {
    Sample sample = Sample.of("(let ((x 1) (y 2)) (letrec ((p (lambda () y))) p))");
    sample.step("let-split", "...", NONE, NONE);
    assertRejects(
        "not-captured",
        () -> sample.step("letrec-lift", "(letrec...", List.of("@(lambda (y)..."), NONE));
  }

  @Test
  void aDefinedProcedureIsSubstitutedOnlyOnceTheRootBindsIt() {
    Sample sample = new Sample("(define (g) (g)) (g)");
    sample.step("name-lambda", "(lambda () (g))", NONE, NONE);
    Term initialiser = sample.node("(set! g...");
    apply(sample, "letrec-lift", initialiser.first(), initialiser.number(), "not-captured");
    assertRejects("in scope everywhere", () -> apply(sample, "defined-constant", initialiser));
    apply(
        sample,
        "letrec-lift",
        initialiser.parent(),
        sample.program.root().number(),
        "not-captured");
    sample.replay.apply(
        Sample.step("defined-constant", initialiser, List.of(), List.of("immutable")));
    assertEquals("(lambda () (t))", Sample.show(sample.program.root().first()));
    assertEquals("(%exit (%finish (t)))", Sample.show(sample.program.root().last().last()));
  }

  @Test
  @Tag("slow")
  void aVeryWideLetIsTakenApartWithinTheBudget() {
    int width = 20_000;
    StringBuilder bindings = new StringBuilder();
    for (int i = 0; i < width; i++) {
      bindings.append("(x").append(i).append(" 1)");
    }
    Sample sample = Sample.of("(let (" + bindings + ") x7)");
    Term let = sample.program.root();
    for (int i = width - 1; i >= 0; i--) {
      apply(sample, "beta-invariable", let, i, "invariable");
      apply(sample, "lambda-drop", let, i, "unreferenced", "side-effect-free");
    }
    assertEquals("((lambda () 1))", sample.toString());
  }

  @Test
  void lowerLeavesNoAshl() {
    Sample sample = Sample.of("(ashl 1 2)").step("lower", "...", NONE, NONE);
    assertTrue(sample.toString().endsWith(" 1 2)"), sample.toString());
    sample.replay.requireSimple();
  }

  /** Whatever rules are tried wherever, those that are accepted keep the invariants. */
  @Test
  @Tag("slow")
  void randomStepsKeepTermsWellScopedAndAlphaConverted() {
    String source =
        """
        (define *m* 0)
        (lambda (n v)
          (define (p x) (let ((y x) (z *m*)) (if (if y z n) 1 x) (q (lambda () (+ y n)))))
          (define (q k) (do ((i n (+ i 1))) ((k) (p i)) (set! *m* (letrec ((r (lambda () v))) r))))
          (let* ((a (lambda (b) (p b))) (c (a n))) (q (let ((d c)) (a d)))))
        """;
    List<String> rules =
        List.of(
            ("primitive-let if-raise-combination if-in-test begin-introduction begin-flatten"
                    + " begin-drop name-lambda beta-invariable beta-side-effect-free lambda-empty"
                    + " lambda-drop rotate-combination rotate-begin let-split name-operator"
                    + " letrec-substitute-body letrec-substitute-binding letrec-empty letrec-drop"
                    + " letrec-lift letrec-merge-binding letrec-merge-body letrec-eliminate"
                    + " letrec-split letrec-copy lift-parameter")
                .split(" "));
    Set<String> applied = new HashSet<>();
    for (int seed = 0; seed < (System.getProperty("precert.long") == null ? 80 : 4000); seed++) {
      Random random = new Random(seed);
      Sample sample = Sample.of(source);
      List<Term> nodes = sample.nodes();
      List<Integer> variables = new ArrayList<>();
      String before = sample.program.root().toString();
      for (int tries = 0; tries < 1500 && nodes.size() < 400; tries++) {
        String rule = rules.get(random.nextInt(rules.size()));
        Term at = nodes.get(random.nextInt(nodes.size()));
        at.bound().forEach(variable -> variables.add(variable.number()));
        int argument = random.nextInt(2);
        if (rule.equals("letrec-lift")) {
          argument = nodes.get(random.nextInt(nodes.indexOf(at) + 1)).number();
        } else if (rule.equals("letrec-copy") && at.head() instanceof Variable variable) {
          argument = variable.number();
        } else if (at.head() == Head.Form.LETREC && !variables.isEmpty()) {
          argument = variables.get(random.nextInt(variables.size()));
        }

        try {
          boolean takesOne =
              rule.matches("beta-.*|lambda-drop|letrec-(drop|lift|split|copy)|lift-.*");
          sample.replay.apply(
              Sample.step(rule, at, takesOne ? List.of(argument) : List.of(), NONE));
        } catch (Rejection rejection) {
          // This is said only of a step whose rule has been applied in full.
          String reason = rejection.getMessage();
          if (!reason.startsWith("the step's conditions")) {
            assertEquals(before, sample.program.root().toString(), "a refused step edits nothing");
            continue;
          }
        }
        applied.add(rule);
        assertWellFormed(sample, sample.program.root(), new HashSet<>(), new HashSet<>());
        nodes = sample.nodes();
        before = sample.program.root().toString();
      }
    }
    assertTrue(applied.size() >= 20, applied.toString());
  }

  private static void assertWellFormed(
      Sample sample, Term node, Set<Variable> scope, Set<Variable> everBound) {
    assertEquals(node, sample.program.node(node.number()));
    assertTrue(!node.isBinding() || node.head() instanceof Head.Lambda);
    if (node.head() instanceof Variable variable) {
      assertTrue(variable.isDefined() || scope.contains(variable), variable + " is free");
      assertTrue(variable.references().contains(node));
    }
    for (Variable variable : node.bound()) {
      assertTrue(everBound.add(variable), variable + " is bound twice");
      assertEquals(node, sample.program.binder(variable));
    }
    scope.addAll(node.bound());
    node.children().forEach(child -> assertWellFormed(sample, child, scope, everBound));
    node.bound().forEach(scope::remove);
  }

  @Test
  void tellsWhatIsNotSimple() {
    Table.forEachRow(
        """
        (+ 1 (letrec () 1)) | a letrec is not the root
        (letrec () (letrec () 1)) | a letrec is not the root
        (letrec ((p (lambda () (letrec () 1)))) 1) | a letrec is not the root
        (letrec ((p (lambda () (ashl 1 2)))) 1) | ashl or %modulo
        (primitive-modulo 1 2) | ashl or %modulo
        (lambda () 1) | a lambda is not an operator
        (letrec () (lambda () 1)) | a lambda is not an operator
        (let ((x (lambda () 1))) 1) | a lambda is not an operator
        ((lambda (x) 1)) | the wrong number of operands
        """,
        row -> {
          String source = row[0];
          String reason = row[1];
          Replay replay = Sample.of(source).replay;
          assertRejects(reason, replay::requireSimple);
        });
  }

  @Test
  void aBindingIsNeitherReplacedNorWrapped() {
    String source = "(letrec ((p (lambda () 1))) p)";
    Sample sample = Sample.of(source);
    Term binding = sample.program.root().first();
    assertRejects("cannot be replaced", () -> sample.program.replace(binding, binding.copy()));
    assertRejects("cannot be replaced", () -> sample.program.wrap(binding, node -> node));
    assertEquals(source, sample.toString());
  }

  private static void apply(Sample sample, String rule, Term at) {
    sample.replay.apply(Sample.step(rule, at, List.of(), NONE));
  }

  private static void apply(Sample sample, String rule, Term at, int argument, String... holds) {
    sample.replay.apply(Sample.step(rule, at, List.of(argument), List.of(holds)));
  }
}
