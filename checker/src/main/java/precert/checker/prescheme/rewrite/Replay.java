package precert.checker.prescheme.rewrite;

import static precert.checker.refusal.Rejection.requireEqual;

import java.util.ArrayList;
import java.util.List;
import precert.certificates.Proof;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.expand.Standard;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Effect;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Program;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/**
 * Applies a certificate's steps to the first term, one at a time. To a rule it is the step under
 * way, and gives the words in which the rule states its pattern, conditions and replacement.
 */
public final class Replay {
  private static final long VISITS = 200_000_000;
  private static final long VISITS_PER_STEP = 200;

  final Program program;
  final Standard standard;
  final Analysis analysis;
  Term at;
  private List<Integer> arguments = List.of();
  private boolean takesArguments;
  private final List<String> conditions = new ArrayList<>();

  /** A replay with a budget for so many steps. */
  public Replay(Expansion expansion, int steps) {
    this.program = expansion.program;
    this.standard = expansion.standard;
    this.analysis = new Analysis(new Budget(VISITS + VISITS_PER_STEP * steps, "visits to nodes"));
    this.at = program.root();
  }

  /** Applies the rule, and requires what the step says of itself to be what the rule found. */
  public void apply(Proof.Step step) {
    at = program.node(step.at());
    arguments = step.arguments();
    takesArguments = false;
    conditions.clear();
    // Each family of rules hands a name that it does not know to the next, and the last rejects.
    PrimitiveRules.apply(step.rule(), this, at);
    Rejection.require(takesArguments || arguments.isEmpty(), "the rule takes no arguments");
    requireEqual("the step's conditions", conditions, step.conditions());
    requireEqual("the step's position", at.position(), new Position(step.file(), step.line()));
  }

  /** Requires the current term to be Simple PreScheme. */
  public void requireSimple(Term node) {
    Head head = node.head;
    forbid(head == Head.Form.LETREC && node != program.root(), node, "a letrec is not the root");
    forbid(head == Primitive.ASHL || head == Primitive.MODULO, node, "ashl or %modulo is left");
    if (head instanceof Head.Lambda && !node.isBinding()) {
      forbid(!node.isOperator(), node, "a lambda is not an operator");
      forbid(!node.parent().isLet(), node, "a lambda has the wrong number of operands");
    }
    node.children().forEach(this::requireSimple);
  }

  private static void forbid(boolean found, Term node, String fault) {
    if (found) {
      throw new Rejection("the last term is not Simple: " + fault).at(node.position().toString());
    }
  }

  List<Integer> arguments() {
    takesArguments = true;
    return arguments;
  }

  int argument() {
    requireEqual("the number of arguments", 1, arguments().size());
    return arguments().get(0);
  }

  void pattern(boolean matches, String needed) {
    Rejection.require(matches, "the pattern needs " + needed);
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
    Rejection.require(holds, "the side condition " + name + " does not hold");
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
