package precert.tests.trust;

import java.util.List;
import java.util.function.Consumer;
import precert.compiler.prescheme.term.Copier;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;

/** Faults of the rewriter: a rule without its side condition, or with a wrong replacement. */
final class RewriteBugs {
  private static final String SAVED = "(define *x* 1) (let ((old *x*)) (set! *x* (next)) old)";
  private static final List<String> SECOND_FORM =
      List.of("side-effect-free", "almost-side-effect-free", "not-delayed");

  static final List<Bug> ALL =
      List.of(
          bug(
              "a mutable variable counts as invariable",
              "side condition invariable",
              SAVED,
              "((lambda (old)",
              step -> beta(step, "beta-invariable", List.of("invariable"))),
          bug(
              "a read is moved past a write",
              "side condition almost-side-effect-free",
              SAVED,
              "((lambda (old)",
              step -> beta(step, "beta-side-effect-free", SECOND_FORM)),
          bug(
              "a read is moved into a procedure, as the paper allows",
              "side condition not-delayed",
              "(define *x* 1) (let ((f (let ((old *x*)) (lambda () old)))) (set! *x* 2) (f))",
              "((lambda (old)",
              step -> beta(step, "beta-side-effect-free", SECOND_FORM)),
          bug(
              "an effect is duplicated",
              "side condition side-effect-free",
              "(let ((c (next))) (+ c c))",
              "((lambda (c)",
              step -> beta(step, "beta-side-effect-free", SECOND_FORM)),
          bug(
              "an effect is dropped from a begin",
              "side condition side-effect-free",
              "(let () (write-char #\\a) 0)",
              "(%write-byte",
              step -> {
                step.record("begin-drop", List.of(), List.of("side-effect-free"));
                step.remove(step.node);
              }),
          bug(
              "an effect is dropped with an unused operand",
              "side condition side-effect-free",
              "(let ((skipped (next))) (next))",
              "((lambda (skipped)",
              step -> {
                step.record("lambda-drop", List.of(0), List.of("unreferenced", "side-effect-free"));
                ((Term.Lambda) step.node.first()).removeParameter(0);
                step.remove(step.node.second());
              }),
          bug(
              "an effect is dropped with an unused definition",
              "side condition side-effect-free",
              "(define skipped (next)) (next)",
              "(set! skipped",
              step -> {
                step.record(
                    "unused-initializer",
                    List.of(),
                    List.of("immutable", "unreferenced", "side-effect-free"));
                step.replace(step.node, Term.Constant.unspecified(step.node.position()));
              }),
          bug(
              "a test that reads input is taken to repeat itself",
              "side condition side-effect-free",
              "(if (< (next) 2) (if (< (next) 2) 1 2) 3)",
              "(if",
              step -> {
                step.record(
                    "if-in-consequent", List.of(), List.of("same-test", "side-effect-free"));
                step.replace(step.node.second(), step.node.second().second());
              }),
          bug(
              "opposite shifts cancel, as the paper allows",
              "side condition same-direction",
              "(ashl (ashl (next) -1) 1)",
              "(ashl",
              step -> {
                step.record("shift-of-shift", List.of(), List.of("same-direction"));
                apply(step, Primitive.ASHL, step.node.first().first(), integer(step, 0));
              }),
          bug(
              "a mutable variable is taken for its first value",
              "side condition immutable",
              "(define *x* 1) (set! *x* (next)) *x*",
              "(set! *x* 1)",
              step -> {
                step.record("defined-constant", List.of(), List.of("immutable"));
                step.substitute(((Term.Assignment) step.node).variable(), step.node.first());
              }),
          bug(
              "only a variable with stars counts as mutable",
              "side condition immutable",
              "(define x 1) (set! x (next)) x",
              "(set! x 1)",
              step -> {
                step.record("defined-constant", List.of(), List.of("immutable"));
                step.substitute(((Term.Assignment) step.node).variable(), step.node.first());
              }),
          bug(
              "two strings with one text are taken for one string",
              "pattern",
              "(if (eq? \"a\" \"a\") 1 2)",
              "(eq?",
              step -> {
                step.record("fold", List.of(), List.of());
                step.replace(step.node, Term.Constant.bool(step.node.position(), true));
              }),
          bug(
              "the operands of a subtraction are swapped",
              "pattern",
              "(- (next) 3)",
              "(- (next)",
              step -> {
                step.record("commute", List.of(), List.of());
                apply(step, Primitive.SUBTRACT, step.node.second(), step.node.first());
              }),
          bug(
              "substitution goes by name, and a variable is captured",
              "side condition unreferenced",
              "(let ((x (next))) (let ((y x)) (let ((x (next))) (+ y x))))",
              "((lambda (y)",
              step -> {
                step.record("beta-invariable", List.of(0), List.of("invariable"));
                Term sum = FaultyStep.find(step.node, "(+ y x)");
                step.replace(sum.first(), Copier.copy(sum.second()));
              }),
          bug(
              "storage layout",
              "folding shifts by the count modulo 32, as Java does",
              "expected",
              "(+ (next) (shift-left 1 33))",
              "(shift-left",
              step -> {
                step.record("fold", List.of(), List.of());
                step.replace(step.node, integer(step, 2));
              }),
          bug(
              "storage layout",
              "operands change places with no step to record it",
              "expected|PAL",
              "(define *a* 5) (define *b* (next)) (- *a* *b*)",
              "(- *a*",
              step -> step.node.insert(step.node.first(), null)));

  private RewriteBugs() {}

  private static Bug bug(
      String name, String reason, String text, String node, Consumer<FaultyStep> fault) {
    return bug("rewrites", name, reason, text, node, fault);
  }

  private static Bug bug(
      String link,
      String name,
      String reason,
      String text,
      String node,
      Consumer<FaultyStep> fault) {
    return Bug.once(
        name,
        link,
        reason,
        () -> {
          FaultyStep step = new FaultyStep(text, node);
          fault.accept(step);
          return step.finish();
        });
  }

  private static void beta(FaultyStep step, String rule, List<String> conditions) {
    step.record(rule, List.of(0), conditions);
    step.substitute(((Term.Lambda) step.node.first()).parameters().get(0), step.node.second());
  }

  private static void apply(FaultyStep step, Primitive primitive, Term... operands) {
    step.replace(
        step.node, new Term.Application(step.node.position(), primitive, List.of(operands)));
  }

  private static Term integer(FaultyStep step, int value) {
    return new Term.Constant(step.node.position(), Sort.INT, value);
  }
}
