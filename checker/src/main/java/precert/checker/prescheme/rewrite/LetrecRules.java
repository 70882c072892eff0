package precert.checker.prescheme.rewrite;

import static precert.checker.prescheme.term.Head.Form.LETREC;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/** Rules 8 to 13, the splitting and copying of a letrec, and parameter lifting. */
final class LetrecRules {
  private LetrecRules() {}

  /** {@code (letrec (... (I L) ...) C[I]) ⇒ (letrec (... (I L) ...) C[L])}. */
  static void substituteInBody(Step step) {
    Variable procedure = procedure(step);
    step.pattern(!isInBindings(step, procedure), "a reference in the body");
    step.replace(procedure.lambda().copy());
  }

  /** The same, where the reference is in one of the letrec's lambdas. */
  static void substituteInBinding(Step step) {
    Variable procedure = procedure(step);
    step.pattern(isInBindings(step, procedure), "a reference in the bindings");
    step.replace(procedure.lambda().copy());
  }

  private static boolean isInBindings(Step step, Variable procedure) {
    List<Term> path = step.analysis.path(step.at, step.program.binder(procedure));
    return path.get(path.size() - 1).isBinding();
  }

  /** {@code (letrec () E) ⇒ E}. */
  static void empty(Step step) {
    step.pattern(bindings(step).isEmpty(), "no bindings");
    step.replace(step.at.last());
  }

  /** {@code (letrec (B0 B1) E) ⇒ (letrec (B1) E)}. What refers to B0 must be in B0, and go too. */
  static void drop(Step step) {
    Set<Term> dropped = namedBindings(step, step.at);
    step.pattern(!dropped.isEmpty(), "a binding to drop");
    Set<Variable> names = dropped.stream().map(Term::name).collect(Collectors.toSet());
    int inside = step.analysis.references(List.copyOf(dropped), names::contains).size();
    step.condition(
        "unreferenced", inside == names.stream().mapToInt(it -> it.references().size()).sum());
    dropped.forEach(step.program::remove);
  }

  /** {@code C[(letrec (B) E)] ⇒ (letrec (B) C[E])}. */
  static void lift(Step step, int topOfContext) {
    List<Term> bindings = bindings(step);
    Term top = step.program.node(topOfContext);
    Set<Term> context = new HashSet<>();
    step.analysis.path(step.at, top).forEach(node -> context.add(node.parent()));
    step.pattern(!context.isEmpty(), "a proper ancestor");
    step.pattern(!top.isBinding(), "an ancestor that is not a binding, which cannot be replaced");
    notCaptured(step, bindings, it -> context.contains(step.program.binder(it)));
    Term letrec = step.make(LETREC).add(bindings);
    step.replace(step.at.last());
    step.program.wrap(top, letrec::add);
  }

  /** {@code (letrec (B0 (I (lambda (I...) (letrec (B1) E))) B2) E0)}: B1 goes after B2. */
  static void mergeBinding(Step step) {
    Term lambda = step.at.parent();
    step.pattern(lambda.isBinding(), "the body of a lambda that a letrec binds");
    List<Term> bindings = bindings(step);
    notCaptured(step, bindings, it -> step.program.binder(it) == lambda);
    step.program.moveBefore(bindings, lambda.parent().last());
    step.replace(step.at.last());
  }

  /** {@code (letrec (B0) (letrec (B1) E)) ⇒ (letrec (B0 B1) E)}, at the inner one. */
  static void mergeBody(Step step) {
    step.pattern(step.at.parent().head() == LETREC, "the body of a letrec");
    step.program.moveBefore(bindings(step), step.at);
    step.replace(step.at.last());
  }

  /** {@code (letrec ((I L)) I) ⇒ L}. */
  static void eliminate(Step step) {
    step.pattern(bindings(step).size() == 1, "one binding");
    Variable name = step.at.first().name();
    step.pattern(step.at.last().head() == name, "a body that is its variable");
    step.condition("unreferenced", name.references().size() == 1);
    step.replace(step.at.first());
  }

  /** {@code (letrec (B) E) ⇒ (letrec (B0) (letrec (B1) E))}. */
  static void split(Step step) {
    Set<Term> named = namedBindings(step, step.at);
    List<Term> kept = bindings(step).stream().filter(named::contains).toList();
    notCaptured(
        step, kept, it -> step.program.binder(it) == step.at && !named.contains(it.lambda()));
    Term outer = step.make(LETREC).add(kept);
    step.replace(outer.add(step.make(LETREC).add(step.at.children())));
  }

  /** {@code I ⇒ (letrec (B0) I)}, as a copy, where B0 is a part of the letrec that binds I. */
  static void copy(Step step) {
    Variable procedure = procedure(step);
    Set<Term> copied = namedBindings(step, step.program.binder(procedure));
    step.pattern(
        copied.contains(procedure.lambda()), "the reference's variable among the arguments");
    step.replace(Term.copyOfLetrec(List.copyOf(copied), step.at));
  }

  /**
   * {@code (letrec ((I (lambda (I...) C[X, (I E...)]))) C0[(I E...)]) ⇒ (letrec ((I (lambda (I...
   * X') C[X', (I E... X')]))) C0[(I E... X)])}, for any number of bindings.
   */
  static void liftParameter(Step step, int variable) {
    List<Term> lambdas = bindings(step);
    Variable lifted = step.program.variable(variable);
    boolean inScope =
        lifted.isParameter() && !step.analysis.path(step.at, lifted.lambda()).isEmpty();
    step.condition("in-scope", inScope);

    // Both maps give the variable that stands for X at each of their references.
    Map<Term, Variable> operators = new TreeMap<>(Comparator.comparingInt(Term::number));
    Map<Term, Variable> uses = new TreeMap<>(Comparator.comparingInt(Term::number));
    boolean onlyCalled = true;
    for (Term lambda : lambdas) {
      for (Term use : lambda.name().references()) {
        onlyCalled &= use.isOperator() && use.parent().size() == lambda.bound().size() + 1;
        operators.put(use, lifted);
      }
    }
    step.condition("only-called", onlyCalled);

    Predicate<Variable> affected = it -> it == lifted || step.program.binder(it) == step.at;
    for (Term lambda : lambdas) {
      Variable parameter = new Variable(lifted.label, Variable.Kind.PARAMETER);
      step.analysis.payForParameters(lambda);
      step.program.addParameter(lambda, parameter);
      for (Term use : step.analysis.references(List.of(lambda), affected)) {
        Map<Term, Variable> standIns = use.head() == lifted ? uses : operators;
        standIns.put(use, parameter);
      }
    }
    uses.forEach((use, standIn) -> step.program.replace(use, step.make(standIn)));
    operators.forEach((use, standIn) -> step.program.append(use.parent(), step.make(standIn)));
  }

  /** The bindings refer to none of the variables whose scope they would leave. */
  private static void notCaptured(Step step, List<Term> bindings, Predicate<Variable> captured) {
    step.condition("not-captured", step.analysis.references(bindings, captured).isEmpty());
  }

  private static Variable procedure(Step step) {
    String needed = "a reference to a letrec's variable";
    Variable variable = step.match(step.at, Variable.class, needed);
    step.pattern(variable.kind == Variable.Kind.PROCEDURE, needed);
    return variable;
  }

  private static List<Term> bindings(Step step) {
    return step.match(step.at, LETREC).subList(0, step.at.size() - 1);
  }

  /** The letrec's lambdas for the variables that the arguments name, in their order. */
  private static Set<Term> namedBindings(Step step, Term letrec) {
    step.pattern(letrec.head() == LETREC, "letrec");
    Set<Term> lambdas = new LinkedHashSet<>();
    for (int number : step.arguments) {
      Variable variable = step.program.variable(number);
      step.pattern(variable.kind == Variable.Kind.PROCEDURE, "variables of this letrec");
      // The lambda of a variable that is gone may live on, under another name or none.
      Term lambda = variable.lambda();
      boolean bound = lambda.parent() == letrec && lambda.isBinding() && lambda.name() == variable;
      step.pattern(bound, "variables of this letrec");
      step.pattern(!lambdas.contains(lambda), "distinct variables");
      lambdas.add(lambda);
    }
    return lambdas;
  }
}
