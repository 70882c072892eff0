package precert.checker.term;

import static precert.checker.term.Head.Form.LETREC;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Rules 8 to 13, and the splitting of a letrec. */
final class LetrecRules {
  private LetrecRules() {}

  /** {@code (letrec (... (I L) ...) C[I]) ⇒ (letrec (... (I L) ...) C[L])}, or in a binding. */
  static void substitute(Rewrite step, boolean inBinding) {
    if (!(step.at.head() instanceof Variable variable)
        || variable.kind != Variable.Kind.PROCEDURE) {
      throw step.mismatch("a reference to a letrec's variable");
    }
    List<Term> path = step.analysis.path(step.at, step.program.binder(variable));
    step.pattern(
        path.get(path.size() - 1).isBinding() == inBinding,
        inBinding ? "a reference in the bindings" : "a reference in the body");
    step.replace(step.program.lambda(variable).copy());
  }

  /** {@code (letrec () E) ⇒ E}. */
  static void empty(Rewrite step) {
    step.pattern(bindings(step).isEmpty(), "no bindings");
    step.replace(step.at.last());
  }

  /** {@code (letrec (B0 B1) E) ⇒ (letrec (B1) E)}. */
  static void drop(Rewrite step) {
    Set<Term> dropped = namedBindings(step);
    step.pattern(!dropped.isEmpty(), "a binding to drop");
    dropped.forEach(step.program::remove);
    Stream<List<Term>> references = dropped.stream().map(Term::name).map(step.program::references);
    step.condition("unreferenced", references.allMatch(List::isEmpty));
  }

  /** {@code C[(letrec (B) E)] ⇒ (letrec (B) C[E])}. */
  static void lift(Rewrite step) {
    List<Term> bindings = bindings(step);
    Term top = step.program.node(step.argument());
    Set<Term> context = new HashSet<>();
    step.analysis.path(step.at, top).forEach(node -> context.add(node.parent()));
    step.pattern(!context.isEmpty(), "a proper ancestor");
    notCaptured(step, bindings, context);
    Term letrec = step.make(LETREC).add(bindings);
    step.replace(step.at.last());
    step.program.wrap(top, letrec::add);
  }

  /** {@code (letrec (B0 (I (lambda (I...) (letrec (B1) E))) B2) E0)}: B1 goes after B2. */
  static void mergeBinding(Rewrite step) {
    List<Term> bindings = bindings(step);
    Term lambda = step.at.parent();
    step.pattern(lambda.isBinding(), "the body of a lambda that a letrec binds");
    notCaptured(step, bindings, Set.of(lambda));
    step.program.move(bindings, lambda.parent().last());
    step.replace(step.at.last());
  }

  /** {@code (letrec (B0) (letrec (B1) E)) ⇒ (letrec (B0 B1) E)}, at the inner one. */
  static void mergeBody(Rewrite step) {
    List<Term> bindings = bindings(step);
    step.pattern(step.at.parent().head() == LETREC, "the body of a letrec");
    step.program.move(bindings, step.at);
    step.replace(step.at.last());
  }

  /** {@code (letrec ((I L)) I) ⇒ L}. */
  static void eliminate(Rewrite step) {
    step.pattern(bindings(step).size() == 1, "one binding");
    Term lambda = step.at.first();
    step.pattern(step.at.last().head() == lambda.name(), "a body that is its variable");
    step.condition("unreferenced", step.program.references(lambda.name()).size() == 1);
    step.replace(lambda);
  }

  /** {@code (letrec (B) E) ⇒ (letrec (B0) (letrec (B1) E))}. */
  static void split(Rewrite step) {
    Set<Term> named = namedBindings(step);
    List<Term> parts = step.analysis.children(step.at);
    List<Term> outer = parts.stream().filter(named::contains).toList();
    parts.removeAll(named);
    Term inner = step.make(LETREC).add(parts);
    notCaptured(step, outer, Set.of(inner));
    step.replace(step.make(LETREC).add(outer).add(inner));
  }

  /** No variable of these lambdas and letrecs is free in the bindings. */
  private static void notCaptured(Rewrite step, List<Term> bindings, Set<Term> binders) {
    boolean captured = false;
    for (Term reference : step.analysis.references(bindings)) {
      captured |= binders.contains(step.program.binder((Variable) reference.head()));
    }
    step.condition("not-captured", !captured);
  }

  static List<Term> bindings(Rewrite step) {
    List<Term> parts = step.match(step.at, LETREC);
    return parts.subList(0, parts.size() - 1);
  }

  /** The lambdas of the variables that the arguments name. */
  private static Set<Term> namedBindings(Rewrite step) {
    step.pattern(step.at.head() == LETREC, "letrec");
    Set<Term> lambdas = new LinkedHashSet<>();
    for (int number : step.arguments()) {
      Variable variable = step.program.variable(number);
      step.pattern(variable.kind == Variable.Kind.PROCEDURE, "variables of this letrec");
      // The lambda of a variable that is gone may live on, under another name or none.
      Term lambda = step.program.lambda(variable);
      boolean bound = lambda.parent() == step.at && lambda.isBinding() && lambda.name() == variable;
      step.pattern(bound, "variables of this letrec");
      step.pattern(lambdas.add(lambda), "distinct variables");
    }
    return lambdas;
  }
}
