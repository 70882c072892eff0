package precert.checker.prescheme.rewrite;

import static precert.checker.prescheme.term.Head.Form.LETREC;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;

/** Rules 8 to 13, the splitting of a letrec, and parameter lifting. */
final class LetrecRules {
  private LetrecRules() {}

  static void apply(String rule, Replay step, Term at) {
    switch (rule) {
      // (letrec (... (I L) ...) C[I]) ⇒ (letrec (... (I L) ...) C[L]), or in a binding
      case "letrec-substitute-body" -> substitute(step, false, "a reference in the body");
      case "letrec-substitute-binding" -> substitute(step, true, "a reference in the bindings");
      // (letrec () E) ⇒ E
      case "letrec-empty" -> {
        step.pattern(bindings(step).isEmpty(), "no bindings");
        step.replace(at.last());
      }
      // (letrec (B0 B1) E) ⇒ (letrec (B1) E)
      case "letrec-drop" -> {
        Set<Term> dropped = namedBindings(step);
        step.pattern(!dropped.isEmpty(), "a binding to drop");
        dropped.forEach(step.program::remove);
        boolean dead = dropped.stream().allMatch(lambda -> lambda.name().references.isEmpty());
        step.condition("unreferenced", dead);
      }
      // C[(letrec (B) E)] ⇒ (letrec (B) C[E])
      case "letrec-lift" -> {
        List<Term> bindings = bindings(step);
        Term top = step.program.node(step.argument());
        Set<Term> context = new HashSet<>();
        step.analysis.path(at, top).forEach(node -> context.add(node.parent()));
        step.pattern(!context.isEmpty(), "a proper ancestor");
        notCaptured(step, bindings, context);
        Term letrec = step.make(LETREC).add(bindings);
        step.replace(at.last());
        step.program.wrap(top, letrec::add);
      }
      // (letrec (B0 (I (lambda (I...) (letrec (B1) E))) B2) E0): B1 goes after B2
      case "letrec-merge-binding" -> {
        step.pattern(at.parent().isBinding(), "the body of a lambda that a letrec binds");
        notCaptured(step, bindings(step), Set.of(at.parent()));
        at.allButLast().forEach(lambda -> lambda.moveBefore(at.parent().parent().last()));
        step.replace(at.last());
      }
      // (letrec (B0) (letrec (B1) E)) ⇒ (letrec (B0 B1) E), at the inner one
      case "letrec-merge-body" -> {
        step.pattern(at.parent().head == LETREC, "the body of a letrec");
        bindings(step).forEach(lambda -> lambda.moveBefore(at));
        step.replace(at.last());
      }
      // (letrec ((I L)) I) ⇒ L
      case "letrec-eliminate" -> {
        step.pattern(bindings(step).size() == 1, "one binding");
        step.pattern(at.last().head == at.first().name(), "a body that is its variable");
        step.condition("unreferenced", at.first().name().references.size() == 1);
        step.replace(at.first());
      }
      // (letrec (B) E) ⇒ (letrec (B0) (letrec (B1) E))
      case "letrec-split" -> {
        Set<Term> named = namedBindings(step);
        List<Term> kept = bindings(step).stream().filter(named::contains).toList();
        Term outer = step.make(LETREC).add(kept);
        Term inner = step.make(LETREC).add(at.children());
        notCaptured(step, kept, Set.of(inner));
        step.replace(outer.add(inner));
      }
      case "lift-parameter" -> lift(step, bindings(step), step.program.variable(step.argument()));
      default -> throw new Rejection("there is no such rule");
    }
  }

  private static void substitute(Replay step, boolean inBinding, String place) {
    Variable variable = step.match(step.at, Variable.class, "a reference to a letrec's variable");
    step.pattern(variable.kind == Variable.Kind.PROCEDURE, "a reference to a letrec's variable");
    List<Term> path = step.analysis.path(step.at, step.program.binder(variable));
    step.pattern(path.get(path.size() - 1).isBinding() == inBinding, place);
    step.replace(variable.lambda().copy());
  }

  /**
   * {@code (letrec ((I (lambda (I...) C[X, (I E...)]))) C0[(I E...)]) ⇒ (letrec ((I (lambda (I...
   * X') C[X', (I E... X')]))) C0[(I E... X)])}, for any number of bindings.
   */
  private static void lift(Replay step, List<Term> lambdas, Variable lifted) {
    boolean bound = lifted.kind == Variable.Kind.PARAMETER && lifted.lambda != null;
    step.condition("in-scope", bound && !step.analysis.path(step.at, lifted.lambda()).isEmpty());

    // Both maps give the variable that stands for X at each of their references.
    Map<Term, Variable> operators = new TreeMap<>(Comparator.comparingInt(Term::number));
    Map<Term, Variable> uses = new TreeMap<>(Comparator.comparingInt(Term::number));
    boolean onlyCalled = true;
    for (Term lambda : lambdas) {
      for (Term use : lambda.name().references) {
        onlyCalled &= use.isOperator() && use.parent().size == lambda.bound().size() + 1;
        operators.put(use, lifted);
      }
    }
    step.condition("only-called", onlyCalled);

    for (Term lambda : lambdas) {
      Variable parameter = new Variable(lifted.label, Variable.Kind.PARAMETER);
      step.analysis.parameters(lambda).add(parameter);
      step.program.bind(lambda, List.of(parameter));
      Predicate<Variable> affected = it -> it == lifted || step.program.binder(it) == step.at;
      for (Term use : step.analysis.references(List.of(lambda), affected)) {
        (use.head == lifted ? uses : operators).put(use, parameter);
      }
    }
    uses.forEach((use, standIn) -> step.program.replace(use, step.make(standIn)));
    operators.forEach((use, standIn) -> step.program.append(use.parent(), step.make(standIn)));
  }

  /** No variable of these lambdas and letrecs is free in the bindings. */
  private static void notCaptured(Replay step, List<Term> bindings, Set<Term> binders) {
    Predicate<Variable> captured = variable -> binders.contains(step.program.binder(variable));
    step.condition("not-captured", step.analysis.references(bindings, captured).isEmpty());
  }

  private static List<Term> bindings(Replay step) {
    return step.match(step.at, LETREC).subList(0, step.at.size - 1);
  }

  /** The lambdas of the variables that the arguments name. */
  private static Set<Term> namedBindings(Replay step) {
    step.pattern(step.at.head == LETREC, "letrec");
    Set<Term> lambdas = new HashSet<>();
    for (int number : step.arguments()) {
      Variable variable = step.program.variable(number);
      step.pattern(variable.kind == Variable.Kind.PROCEDURE, "variables of this letrec");
      // The lambda of a variable that is gone may live on, under another name or none.
      Term lambda = variable.lambda();
      boolean bound = lambda.parent() == step.at && lambda.isBinding() && lambda.name() == variable;
      step.pattern(bound, "variables of this letrec");
      step.pattern(lambdas.add(lambda), "distinct variables");
    }
    return lambdas;
  }
}
