package precert.compiler.prescheme.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;

/**
 * Makes a copy in the sense of docs/format/rules.md: new nodes, and new variables for those it
 * binds.
 */
public final class Copier {
  private final Map<Variable, Variable> renamed = new HashMap<>();

  private Copier() {}

  public static Term copy(Term original) {
    return new Copier().term(original);
  }

  /** A copy of the letrec with these bindings and this body, at the body's position. */
  public static Letrec copy(List<Lambda> bindings, Term body) {
    return new Copier().letrec(body.position(), new ArrayList<>(bindings), body);
  }

  private Term term(Term original) {
    Term copy = node(original, original.position());
    copy.standFor(original.place());
    return copy;
  }

  private Term node(Term term, Position at) {
    if (term instanceof Reference reference) {
      return new Reference(at, renamed.getOrDefault(reference.variable(), reference.variable()));
    } else if (term instanceof Constant constant) {
      return new Constant(at, constant.sort(), constant.value(), constant.text());
    } else if (term instanceof Application application) {
      return new Application(at, application.primitive(), terms(term.children()));
    } else if (term instanceof Combination call) {
      return new Combination(at, term(call.operator()), terms(call.operands()));
    } else if (term instanceof If) {
      return new If(at, term(term.first()), term(term.second()), term(term.last()));
    } else if (term instanceof Lambda lambda) {
      List<Variable> parameters = new ArrayList<>();
      for (Variable parameter : lambda.parameters()) {
        parameters.add(rename(parameter));
      }
      return new Lambda(at, lambda.title(), parameters, term(lambda.body()));
    } else if (term instanceof Begin) {
      return new Begin(at, terms(term.children()));
    } else if (term instanceof Case choice) {
      return new Case(at, choice.sort(), choice.data(), terms(term.children()));
    } else if (term instanceof Assignment assignment) {
      return new Assignment(at, assignment.variable(), term(assignment.value()));
    }
    return letrec(at, ((Letrec) term).lambdas(), term.last());
  }

  private Letrec letrec(Position at, List<Lambda> lambdas, Term body) {
    List<Variable> variables = new ArrayList<>();
    for (Lambda lambda : lambdas) {
      variables.add(rename(lambda.variable()));
    }
    for (int i = 0; i < lambdas.size(); i++) {
      lambdas.set(i, ((Lambda) term(lambdas.get(i))).bind(variables.get(i)));
    }
    return new Letrec(at, lambdas, term(body));
  }

  private List<Term> terms(List<Term> originals) {
    for (int i = 0; i < originals.size(); i++) {
      originals.set(i, term(originals.get(i)));
    }
    return originals;
  }

  private Variable rename(Variable variable) {
    Variable copy = new Variable(variable.label(), variable.kind(), variable.position());
    renamed.put(variable, copy);
    return copy;
  }
}
