package precert.checker.term;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The rule that turns a free variable of a letrec's procedures into a parameter of each. */
final class ParameterLifting {
  private static final Comparator<Term> BY_NUMBER = Comparator.comparingInt(Term::number);

  private ParameterLifting() {}

  /**
   * {@code (letrec ((I (lambda (I...) C[X, (I E...)]))) C0[(I E...)]) ⇒ (letrec ((I (lambda (I...
   * X') C[X', (I E... X')]))) C0[(I E... X)])}, for any number of bindings.
   */
  static void lift(Rewrite step) {
    List<Term> lambdas = LetrecRules.bindings(step);
    Variable lifted = step.program.variable(step.argument());
    step.condition("in-scope", isInScope(step, lifted));
    Map<Term, Variable> operators = new TreeMap<>(BY_NUMBER);
    boolean onlyCalled = true;
    for (Term lambda : lambdas) {
      for (Term use : step.program.references(lambda.name())) {
        onlyCalled &= use.isOperator() && use.parent().size() == lambda.bound().size() + 1;
        operators.put(use, lifted);
      }
    }
    step.condition("only-called", onlyCalled);

    // Both maps give the variable that stands for X at each of their references.
    Map<Term, Variable> uses = new TreeMap<>(BY_NUMBER);
    for (Term lambda : lambdas) {
      Variable parameter = new Variable(lifted.label, Variable.Kind.PARAMETER);
      List<Variable> parameters = new ArrayList<>(step.analysis.bound(lambda));
      parameters.add(parameter);
      step.program.setParameters(lambda, parameters);
      for (Term reference : step.analysis.references(List.of(lambda))) {
        operators.replace(reference, parameter);
        if (reference.head() == lifted) {
          uses.put(reference, parameter);
        }
      }
    }
    uses.forEach((use, standIn) -> step.program.replace(use, step.make(standIn)));
    operators.forEach((use, standIn) -> step.program.append(use.parent(), step.make(standIn)));
  }

  /** A parameter that was dropped still remembers its lambda, so the lambda is asked too. */
  private static boolean isInScope(Rewrite step, Variable variable) {
    Term lambda = step.program.binder(variable);
    return variable.kind == Variable.Kind.PARAMETER
        && step.analysis.bound(lambda).contains(variable)
        && !step.analysis.path(step.at, lambda).isEmpty();
  }
}
