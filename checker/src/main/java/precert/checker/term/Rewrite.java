package precert.checker.term;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.util.ArrayList;
import java.util.List;
import precert.certificates.Proof;
import precert.checker.term.Primitive.Effect;
import precert.checker.text.Position;

/** One step under way: the words in which a rule states its pattern, conditions and replacement. */
final class Rewrite {
  final Program program;
  final Standard standard;
  final Analysis analysis;
  final Term at;
  private final Proof.Step step;
  private final List<String> conditions = new ArrayList<>();
  private boolean takesArguments;

  Rewrite(Proof.Step step, Expansion expansion, Analysis analysis) {
    this.step = step;
    this.program = expansion.program;
    this.standard = expansion.standard;
    this.analysis = analysis;
    this.at = program.node(step.at());
  }

  /** Requires what the step says of itself to be what the rule found. */
  void finish() {
    require(takesArguments || step.arguments().isEmpty(), "the rule takes no arguments");
    requireEqual("the step's conditions", conditions, step.conditions());
    requireEqual("the step's position", at.position(), new Position(step.file(), step.line()));
  }

  List<Integer> arguments() {
    takesArguments = true;
    return step.arguments();
  }

  int argument() {
    requireEqual("the number of arguments", 1, arguments().size());
    return arguments().get(0);
  }

  void pattern(boolean matches, String needed) {
    require(matches, "the pattern needs " + needed);
  }

  /** Matches a node with this head, and gives its children. */
  List<Term> match(Term node, Head head) {
    pattern(node.head == head, head.toString());
    return analysis.children(node);
  }

  /** Matches a node with this kind of head, and gives the head. */
  <H extends Head> H match(Term node, Class<H> kind, String needed) {
    pattern(kind.isInstance(node.head), needed);
    return kind.cast(node.head);
  }

  /** Matches a constant other than {@code #u}. */
  Constant constant(Term node) {
    pattern(!node.head.equals(Constant.UNSPECIFIED), "a constant");
    return match(node, Constant.class, "a constant");
  }

  int integer(Term node) {
    pattern(constant(node).type() == Type.Base.INT, "an Int");
    return constant(node).value();
  }

  void condition(String name, boolean holds) {
    require(holds, "the side condition " + name + " does not hold");
    conditions.add(name);
  }

  void sideEffectFree(List<Term> terms) {
    condition("side-effect-free", analysis.classify(terms).isWithin(Effect.SIDE_EFFECT_FREE));
  }

  void invariable(Term term) {
    condition("invariable", analysis.classify(term) == Effect.INVARIABLE);
  }

  Term make(Head head, Term... children) {
    return new Term(head, at.position(), children);
  }

  void replace(Term replacement) {
    program.replace(at, replacement);
  }

  void replaceByLet(List<Variable> parameters, Term body, List<Term> operands) {
    replace(Term.let(parameters, body, operands, at.position()));
  }

  /** A copy of the term, which must not refer to the variable, replaces each reference to it. */
  void substitute(Variable variable, Term term) {
    List.copyOf(variable.references).forEach(reference -> program.replace(reference, term.copy()));
  }
}
