package precert.checker.rewrite;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.util.ArrayList;
import java.util.List;
import precert.certificates.Proof;
import precert.checker.expansion.Expansion;
import precert.checker.expansion.Standard;
import precert.checker.refusal.Rejection;
import precert.checker.term.Constant;
import precert.checker.term.Head;
import precert.checker.term.Node;
import precert.checker.term.Primitive.Effect;
import precert.checker.term.Program;
import precert.checker.term.Type;
import precert.checker.term.Variable;
import precert.checker.text.Position;

/** One step under way: the words in which a rule states its pattern, conditions and replacement. */
final class Rewrite {
  final Program program;
  final Standard standard;
  final Analysis analysis;
  final Node at;
  final Position position;
  private final Proof.Step step;
  private final List<String> conditions = new ArrayList<>();
  private boolean takesArguments;

  Rewrite(Proof.Step step, Expansion expansion, Analysis analysis) {
    this.step = step;
    this.program = expansion.program;
    this.standard = expansion.standard;
    this.analysis = analysis;
    this.at = program.node(step.at());
    this.position = at.position();
  }

  /** Requires what the step says of itself to be what the rule found. */
  void finish() {
    require(takesArguments || step.arguments().isEmpty(), "the rule takes no arguments");
    requireEqual("the step's conditions", conditions, step.conditions());
    requireEqual("the step's position", position, new Position(step.file(), step.line()));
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

  Rejection mismatch(String needed) {
    return new Rejection("the pattern needs " + needed);
  }

  /** Matches a node with this head, and gives its children. */
  List<Node> match(Node node, Head head) {
    pattern(node.head() == head, head.toString());
    return analysis.children(node);
  }

  /** Matches {@code ((lambda (I...) E) E...)}. */
  Let let(Node node) {
    pattern(node.isLet(), "a lambda with as many operands as parameters");
    List<Node> parts = analysis.children(node);
    Node lambda = parts.get(0);
    return new Let(lambda, lambda.bound(), lambda.first(), parts.subList(1, parts.size()));
  }

  record Let(Node lambda, List<Variable> parameters, Node body, List<Node> operands) {}

  /** Matches a constant other than {@code #u}. */
  Constant constant(Node node) {
    if (node.head() instanceof Constant constant && constant.type() != Type.Base.ANY) {
      return constant;
    }
    throw mismatch("a constant");
  }

  int integer(Node node) {
    pattern(constant(node).type() == Type.Base.INT, "an Int");
    return constant(node).value();
  }

  void condition(String name, boolean holds) {
    require(holds, "the side condition " + name + " does not hold");
    conditions.add(name);
  }

  void sideEffectFree(List<Node> terms) {
    condition("side-effect-free", analysis.classify(terms).isWithin(Effect.SIDE_EFFECT_FREE));
  }

  void invariable(Node term) {
    condition("invariable", analysis.classify(term) == Effect.INVARIABLE);
  }

  void almostSideEffectFree(Node term) {
    condition("almost-side-effect-free", analysis.classify(term) != Effect.UNKNOWN);
  }

  void unreferenced(Variable variable) {
    condition("unreferenced", program.references(variable).isEmpty());
  }

  Node make(Head head, Node... children) {
    return new Node(head, position, children);
  }

  Node makeLet(List<Variable> parameters, Node body, List<Node> operands) {
    return Node.let(parameters, body, operands, position);
  }

  void replace(Node replacement) {
    program.replace(at, replacement);
  }

  /** A copy of the term, which must not refer to the variable, replaces each reference to it. */
  void substitute(Variable variable, Node term) {
    program.references(variable).forEach(reference -> program.replace(reference, term.copy()));
  }
}
