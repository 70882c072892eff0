package precert.checker.term;

import static precert.checker.term.Head.Form.COMBINATION;
import static precert.checker.term.Head.Form.LETREC;

import java.util.ArrayList;
import java.util.List;

/** Rules 5, 6, 7 and 14, and the rules that name operands one at a time. */
final class LambdaRules {
  private LambdaRules() {}

  /** {@code L ⇒ (letrec ((t L)) t)}. */
  static void name(Rewrite step) {
    boolean anonymous = step.at.head() instanceof Head.Lambda && !step.at.isOperator();
    step.pattern(anonymous, "a lambda that is not an operator");
    Variable t = new Variable("t", Variable.Kind.PROCEDURE);
    step.program.wrap(step.at, lambda -> step.make(LETREC, lambda.named(t), step.make(t)));
  }

  /** {@code ((lambda (... I ...) C[I]) ... E ...) ⇒ ((lambda (... I ...) C[E]) ... E ...)}. */
  static void betaInvariable(Rewrite step) {
    Rewrite.Let let = step.let(step.at);
    int i = index(step, let);
    step.invariable(let.operands().get(i));
    step.substitute(let.parameters().get(i), let.operands().get(i));
  }

  /** The same, where nothing can change the store before a hole is evaluated. */
  static void betaSideEffectFree(Rewrite step) {
    Rewrite.Let let = step.let(step.at);
    int i = index(step, let);
    step.sideEffectFree(let.operands());
    step.almostSideEffectFree(let.body());
    boolean delayed = false;
    for (Term reference : step.program.references(let.parameters().get(i))) {
      for (Term node : step.analysis.path(reference, let.lambda())) {
        delayed |= node.head() instanceof Head.Lambda && !node.isOperator();
      }
    }
    step.condition("not-delayed", !delayed);
    step.substitute(let.parameters().get(i), let.operands().get(i));
  }

  /** {@code ((lambda () E)) ⇒ E}. */
  static void empty(Rewrite step) {
    Rewrite.Let let = step.let(step.at);
    step.pattern(let.parameters().isEmpty(), "no parameters");
    step.replace(let.body());
  }

  /** {@code ((lambda (... I ...) E0) ... E ...) ⇒ ((lambda (... ...) E0) ... ...)}. */
  static void drop(Rewrite step) {
    Rewrite.Let let = step.let(step.at);
    int i = index(step, let);
    List<Variable> parameters = new ArrayList<>(let.parameters());
    step.unreferenced(parameters.remove(i));
    step.sideEffectFree(let.operands().subList(i, i + 1));
    step.program.setParameters(let.lambda(), parameters);
    step.program.remove(let.operands().get(i));
  }

  /** {@code (E0 ((lambda (I...) E1) E...)) ⇒ ((lambda (I...) (E0 E1)) E...)}. */
  static void rotate(Rewrite step) {
    step.pattern(step.match(step.at, COMBINATION).size() == 2, "one operand");
    Term operator = step.at.first();
    Rewrite.Let let = step.let(step.at.last());
    step.invariable(operator);
    Term call = step.make(COMBINATION, operator, let.body());
    step.replace(step.makeLet(let.parameters(), call, let.operands()));
  }

  /** {@code ((lambda (I0 I...) E) E0 E...) ⇒ ((lambda (I0) ((lambda (I...) E) E...)) E0)}. */
  static void split(Rewrite step) {
    Rewrite.Let let = step.let(step.at);
    int n = let.parameters().size();
    step.pattern(n > 0, "a parameter");
    Term inner =
        step.makeLet(let.parameters().subList(1, n), let.body(), let.operands().subList(1, n));
    step.replace(step.makeLet(let.parameters().subList(0, 1), inner, let.operands().subList(0, 1)));
  }

  /** {@code (E0 E...) ⇒ ((lambda (t... t0) (t0 t...)) E... E0)}. */
  static void nameOperator(Rewrite step) {
    List<Term> parts = step.match(step.at, COMBINATION);
    parts.add(parts.remove(0));
    List<Variable> temporaries = Variable.temporaries(parts.size());
    List<Term> references = new ArrayList<>(Term.references(temporaries, step.position));
    Term call = step.make(COMBINATION, references.remove(parts.size() - 1)).add(references);
    step.replace(step.makeLet(temporaries, call, parts));
  }

  private static int index(Rewrite step, Rewrite.Let let) {
    step.pattern(step.argument() < let.parameters().size(), "a parameter of that index");
    return step.argument();
  }
}
