package precert.compiler.prescheme.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** {@code lift-parameter}, for several variables of one letrec with a single walk over it. */
final class LiftingRules {
  /** A reference, with the index of the letrec's lambda that it is in, or -1. */
  private record Use(Reference reference, int within) implements Comparable<Use> {
    @Override
    public int compareTo(Use other) {
      return Integer.compare(reference.number(), other.reference.number());
    }
  }

  private final Editor editor;
  private final Letrec at;
  private final List<Lambda> lambdas;
  private final Map<Variable, List<Use>> uses = new HashMap<>();
  private final Map<Reference, Integer> innerCalls = new HashMap<>();

  private LiftingRules(Editor editor, Letrec at) {
    this.editor = editor;
    this.at = at;
    this.lambdas = at.lambdas();
  }

  /** Lifts each variable in turn. Each becomes the last parameter of every lambda. */
  static void liftParameters(Editor editor, Letrec at, List<Variable> variables) {
    LiftingRules rule = new LiftingRules(editor, at);
    for (Variable variable : variables) {
      rule.uses.put(variable, new ArrayList<>());
    }
    for (int i = 0; i < rule.lambdas.size(); i++) {
      rule.collect(rule.lambdas.get(i), i);
    }
    List<Use> calls = rule.calls();
    for (Variable variable : variables) {
      rule.lift(variable, calls);
    }
  }

  private void collect(Term term, int within) {
    if (term instanceof Reference reference) {
      List<Use> found = uses.get(reference.variable());
      if (found != null) {
        found.add(new Use(reference, within));
      } else if (reference.variable().isProcedure()) {
        innerCalls.put(reference, within);
      }
    }
    for (Term child = term.firstOrNull(); child != null; child = child.next()) {
      collect(child, within);
    }
  }

  private List<Use> calls() {
    List<Use> calls = new ArrayList<>();
    for (Lambda lambda : lambdas) {
      for (Reference operator : lambda.variable().references()) {
        calls.add(new Use(operator, innerCalls.getOrDefault(operator, -1)));
      }
    }
    Collections.sort(calls);
    return calls;
  }

  private void lift(Variable variable, List<Use> calls) {
    editor.record(Rule.LIFT_PARAMETER, at, List.of(variable.number()));
    List<Variable> parameters = new ArrayList<>();
    for (Lambda lambda : lambdas) {
      Variable parameter = new Variable(variable.label(), variable.kind(), variable.position());
      editor.program.admit(parameter);
      lambda.addParameter(parameter);
      parameters.add(parameter);
    }
    List<Use> replaced = requireNonNull(uses.get(variable));
    Collections.sort(replaced);
    for (Use use : replaced) {
      editor.replace(use.reference(), new Reference(at.position(), parameters.get(use.within())));
    }
    for (Use call : calls) {
      Variable passed = call.within() < 0 ? variable : parameters.get(call.within());
      Term combination = call.reference().parent();
      editor.fill(
          new Editor.Slot(combination, null, combination.position()),
          new Reference(at.position(), passed));
    }
  }
}
