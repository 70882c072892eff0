package precert.checker.prescheme.rewrite;

import java.util.ArrayList;
import java.util.List;
import precert.checker.prescheme.expand.Standard;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Effect;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Program;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Fault;
import precert.checker.refusal.Rejection;

/** A step under way: the words in which a rule states its pattern, conditions and replacement. */
final class Step {
  final Program program;
  final Standard standard;
  final Analysis analysis;
  final Term at;
  final List<Integer> arguments;

  /** The side conditions that the rule has tested, all of which hold. */
  final List<String> conditions = new ArrayList<>();

  Step(Program program, Standard standard, Analysis analysis, Term at, List<Integer> arguments) {
    this.program = program;
    this.standard = standard;
    this.analysis = analysis;
    this.at = at;
    this.arguments = arguments;
  }

  void pattern(boolean matches, String needed) {
    if (!matches) {
      throw new Rejection(new Fault.Pattern(needed));
    }
  }

  /** Matches a node with this head, and gives its children. */
  List<Term> match(Term node, Head head) {
    pattern(node.head() == head, head.toString());
    return analysis.children(node);
  }

  /** Matches a node with this kind of head, and gives the head. */
  <H extends Head> H match(Term node, Class<H> kind, String needed) {
    pattern(kind.isInstance(node.head()), needed);
    return kind.cast(node.head());
  }

  /** Matches a constant other than {@code #u}. */
  Constant constant(Term node) {
    pattern(!node.head().equals(Constant.UNSPECIFIED), "a constant");
    return match(node, Constant.class, "a constant");
  }

  int integer(Term node) {
    pattern(constant(node).type() == Type.Base.INT, "an Int");
    return constant(node).value();
  }

  void condition(String name, boolean holds) {
    if (!holds) {
      throw new Rejection(new Fault.SideCondition(name));
    }
    conditions.add(name);
  }

  void sideEffectFree(List<Term> terms) {
    condition("side-effect-free", analysis.classify(terms).isWithin(Effect.SIDE_EFFECT_FREE));
  }

  void invariable(Term term) {
    condition("invariable", analysis.classify(term) == Effect.INVARIABLE);
  }

  void unreferenced(Variable variable) {
    condition("unreferenced", variable.references().isEmpty());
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
    for (Term reference : List.copyOf(variable.references())) {
      program.replace(reference, term.copy());
    }
  }
}
