package precert.checker.prescheme.rewrite;

import static precert.checker.prescheme.term.Head.Form.COMBINATION;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import precert.checker.prescheme.term.Effect;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/** Rules 3, 5, 6, 7 and 14, and the rules that name operands one at a time. */
final class LambdaRules {
  private LambdaRules() {}

  /** {@code ((lambda (I) E1) E0) ⇒ (begin E0 E1)}. */
  static void beginIntroduction(Step step) {
    List<Variable> parameters = let(step, step.at);
    step.pattern(parameters.size() == 1, "one parameter");
    step.unreferenced(parameters.get(0));
    step.replace(step.make(Head.Form.BEGIN, step.at.last(), body(step.at)));
  }

  /** {@code L ⇒ (letrec ((t L)) t)}. */
  static void nameLambda(Step step) {
    step.pattern(step.at.isProcedure(), "a lambda that is not an operator");
    Variable t = Variable.temporary(Variable.Kind.PROCEDURE);
    step.program.wrap(
        step.at, lambda -> step.make(Head.Form.LETREC, lambda.named(t), step.make(t)));
  }

  /** {@code ((lambda (... I ...) C[I]) ... E ...) ⇒ ((lambda (... I ...) C[E]) ... E ...)}. */
  static void betaInvariable(Step step, int index) {
    Variable parameter = parameter(step, index);
    Term operand = step.analysis.child(step.at, index + 1);
    step.invariable(operand);
    step.substitute(parameter, operand);
  }

  /** The same, where nothing can change the store before a hole is evaluated. */
  static void betaSideEffectFree(Step step, int index) {
    Variable parameter = parameter(step, index);
    List<Term> operands = step.at.allButFirst();
    step.sideEffectFree(operands);
    step.condition(
        "almost-side-effect-free", step.analysis.classify(body(step.at)) != Effect.UNKNOWN);
    boolean delayed = false;
    for (Term reference : parameter.references()) {
      delayed |= step.analysis.path(reference, step.at).stream().anyMatch(Term::isProcedure);
    }
    step.condition("not-delayed", !delayed);
    step.substitute(parameter, operands.get(index));
  }

  /** {@code ((lambda () E)) ⇒ E}. */
  static void lambdaEmpty(Step step) {
    step.pattern(let(step, step.at).isEmpty(), "no parameters");
    step.replace(body(step.at));
  }

  /** {@code ((lambda (... I ...) E0) ... E ...) ⇒ ((lambda (... ...) E0) ... ...)}. */
  static void lambdaDrop(Step step, int index) {
    step.unreferenced(parameter(step, index));
    Term operand = step.analysis.child(step.at, index + 1);
    step.sideEffectFree(List.of(operand));
    step.analysis.payForParameters(step.at.first());
    step.program.dropParameter(step.at.first(), index);
    step.program.remove(operand);
  }

  /** {@code (E0 ((lambda (I...) E1) E...)) ⇒ ((lambda (I...) (E0 E1)) E...)}. */
  static void rotateCombination(Step step) {
    step.pattern(step.match(step.at, COMBINATION).size() == 2, "one operand");
    Term inner = step.at.last();
    List<Variable> parameters = let(step, inner);
    step.invariable(step.at.first());
    List<Term> operands = step.match(inner, COMBINATION).subList(1, inner.size());
    step.replaceByLet(parameters, step.make(COMBINATION, step.at.first(), body(inner)), operands);
  }

  /** {@code ((lambda (I0 I...) E) E0 E...) ⇒ ((lambda (I0) ((lambda (I...) E) E...)) E0)}. */
  static void letSplit(Step step) {
    List<Variable> parameters = let(step, step.at);
    step.pattern(!parameters.isEmpty(), "a parameter");
    List<Term> operands = step.match(step.at, COMBINATION).subList(1, step.at.size());
    int count = parameters.size();
    List<Variable> others = List.copyOf(parameters.subList(1, count));
    Term inner = Term.let(others, body(step.at), operands.subList(1, count), step.at.position());
    step.replaceByLet(List.of(parameters.get(0)), inner, List.of(operands.get(0)));
  }

  /** {@code (E0 E...) ⇒ ((lambda (t... t0) (t0 t...)) E... E0)}. */
  static void nameOperator(Step step) {
    List<Term> parts = step.match(step.at, COMBINATION);
    List<Variable> t = Variable.temporaries(parts.size());
    List<Term> references = new ArrayList<>(Term.references(t, step.at.position()));
    Collections.rotate(parts, -1);
    Collections.rotate(references, 1);
    step.replaceByLet(t, step.make(COMBINATION).add(references), parts);
  }

  /** Matches {@code ((lambda (I...) E) E...)}, and gives the parameters. */
  private static List<Variable> let(Step step, Term node) {
    step.pattern(node.isLet(), "a lambda with as many operands as parameters");
    return node.first().bound();
  }

  /** Matches the same at the step's node, and gives one parameter. */
  private static Variable parameter(Step step, int index) {
    List<Variable> parameters = let(step, step.at);
    step.pattern(index < parameters.size(), "a parameter of that index");
    return parameters.get(index);
  }

  private static Term body(Term let) {
    return let.first().first();
  }
}
