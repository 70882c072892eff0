package precert.checker.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.checker.term.Node;
import precert.checker.term.Variable;

/** The rule that turns a free variable of a letrec's procedures into a parameter of each. */
final class ParameterLifting {
  private ParameterLifting() {}

  /**
   * {@code (letrec ((I (lambda (I...) C[X, (I E...)]))) C0[(I E...)]) ⇒ (letrec ((I (lambda (I...
   * X') C[X', (I E... X')]))) C0[(I E... X)])}, for any number of bindings.
   */
  static void lift(Rewrite step) {
    List<Node> lambdas = LetrecRules.bindings(step);
    Variable lifted = step.program.variable(step.argument());
    step.condition("in-scope", isInScope(step, lifted));
    SortedMap<Integer, Node> operators = new TreeMap<>();
    boolean onlyCalled = true;
    for (Node lambda : lambdas) {
      for (Node reference : step.program.references(lambda.name())) {
        onlyCalled &=
            reference.isOperator() && reference.parent().size() - 1 == lambda.bound().size();
        operators.put(reference.number(), reference);
      }
    }
    step.condition("only-called", onlyCalled);

    // The new parameter that stands for X at each reference within the lambdas.
    Map<Node, Variable> standIn = new HashMap<>();
    SortedMap<Integer, Node> uses = new TreeMap<>();
    for (Node lambda : lambdas) {
      Variable parameter = new Variable(lifted.label, Variable.Kind.PARAMETER);
      List<Variable> parameters = new ArrayList<>(step.analysis.bound(lambda));
      parameters.add(parameter);
      step.program.setParameters(lambda, parameters);
      for (Node reference : step.analysis.references(List.of(lambda))) {
        if (reference.head() == lifted) {
          uses.put(reference.number(), reference);
          standIn.put(reference, parameter);
        } else if (operators.containsKey(reference.number())) {
          standIn.put(reference, parameter);
        }
      }
    }
    for (Node use : uses.values()) {
      step.program.replace(use, step.make(standIn.getOrDefault(use, lifted)));
    }
    for (Node operator : operators.values()) {
      step.program.append(operator.parent(), step.make(standIn.getOrDefault(operator, lifted)));
    }
  }

  /** A parameter that was dropped still remembers its lambda, so the lambda is asked too. */
  private static boolean isInScope(Rewrite step, Variable variable) {
    if (variable.kind != Variable.Kind.PARAMETER) {
      return false;
    }
    Node lambda = step.program.binder(variable);
    return step.analysis.bound(lambda).contains(variable)
        && !step.analysis.path(step.at, lambda).isEmpty();
  }
}
