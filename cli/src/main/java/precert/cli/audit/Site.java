package precert.cli.audit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import precert.certificates.Proof;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/**
 * A step at its node, before the checker has tried it. The step may not fit the term, so whatever
 * is asked for and is not there is a {@link NoMatch}; the checker will then say what is wrong.
 */
record Site(Proof.Step step, Term at) {
  /** The term does not have the rule's shape. */
  static final class NoMatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoMatch() {
      super(null, null, false, false);
    }
  }

  static <T> T item(List<T> items, int index) {
    if (index < 0 || index >= items.size()) {
      throw new NoMatch();
    }
    return items.get(index);
  }

  static boolean isOperator(Term term) {
    return term.parent().head() == Head.Form.COMBINATION && term.parent().children().get(0) == term;
  }

  /** Every node of the terms, in preorder. */
  static List<Term> nodes(List<? extends Term> terms) {
    List<Term> nodes = new ArrayList<>();
    terms.forEach(term -> collect(term, nodes));
    return nodes;
  }

  private static void collect(Term term, List<Term> nodes) {
    nodes.add(term);
    for (Term child : term.children()) {
      collect(child, nodes);
    }
  }

  String rule() {
    return step.rule();
  }

  /** The descendant that these indices lead to. */
  Term child(int... indices) {
    Term term = at;
    for (int index : indices) {
      term = item(term.children(), index);
    }
    return term;
  }

  /** The children from an index on. */
  List<? extends Term> childrenFrom(int index) {
    List<? extends Term> children = at.children();
    return children.subList(Math.min(index, children.size()), children.size());
  }

  int argument() {
    return item(step.arguments(), 0);
  }

  /** The parameter of a let that the argument names. */
  Variable parameter() {
    return item(child(0).bound(), argument());
  }

  Term operand() {
    return item(childrenFrom(1), argument());
  }

  Variable assigned() {
    if (at.head() instanceof Head.Assignment set) {
      return set.variable();
    }
    throw new NoMatch();
  }

  /** A letrec's lambdas. */
  List<? extends Term> bindings() {
    if (at.head() != Head.Form.LETREC) {
      throw new NoMatch();
    }
    List<? extends Term> children = at.children();
    return children.subList(0, children.size() - 1);
  }

  /** Of a list with an item for each of a letrec's variables, those that the arguments name. */
  <T> List<T> named(List<? extends T> items) {
    Set<Integer> numbers = new HashSet<>(step.arguments());
    List<Variable> variables = at.bound();
    List<T> named = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      if (numbers.contains(variables.get(i).number())) {
        named.add(item(items, i));
      }
    }
    return named;
  }

  /** The proper ancestors, nearest first, up to the root. */
  List<Term> ancestors() {
    List<Term> ancestors = new ArrayList<>();
    for (Term node = at.parent(); node.parent() != node; node = node.parent()) {
      ancestors.add(node);
    }
    return ancestors;
  }

  /** The ancestors that a letrec is lifted through. */
  List<Term> context() {
    List<Term> context = new ArrayList<>();
    for (Term node = at.parent(); node.parent() != node; node = node.parent()) {
      context.add(node);
      if (node.number() == argument()) {
        return context;
      }
    }
    throw new NoMatch();
  }

  /** The whole of the rule's left side, which for some rules starts above the node. */
  Term whole() {
    Term whole =
        switch (rule()) {
          case "begin-flatten", "begin-drop", "letrec-merge-body" -> at.parent();
          case "letrec-merge-binding" -> at.parent().parent();
          case "letrec-lift" -> item(context(), context().size() - 1);
          case "letrec-substitute-body", "letrec-substitute-binding" ->
              isOperator(at) ? at.parent() : at;
          default -> at;
        };
    return whole.parent() == whole ? at : whole;
  }

  /** What the step throws away, unless it turns out to be the step's result. */
  List<? extends Term> discarded() {
    return switch (rule()) {
      case "if-constant", "case-constant" -> childrenFrom(1);
      case "if-in-consequent" -> List.of(child(1, 2));
      case "if-in-alternative" -> List.of(child(2, 1));
      case "begin-drop", "unused-initializer" -> List.of(at);
      case "lambda-drop" -> List.of(operand());
      case "letrec-drop" -> named(bindings());
      default -> List.of();
    };
  }

  /** What the step does that the two terms may not show. */
  String note() {
    return switch (rule()) {
      case "beta-invariable", "beta-side-effect-free" ->
          "a copy of " + Sketch.brief(operand()) + " replaces each reference to " + parameter();
      case "defined-constant" ->
          "everywhere, a copy of "
              + Sketch.brief(child(0))
              + " replaces each reference to "
              + assigned();
      case "letrec-substitute-body", "letrec-substitute-binding" ->
          "a copy of the lambda of " + Sketch.brief(at) + " replaces this reference to it";
      case "lambda-drop" -> "drops " + parameter() + " and its operand";
      case "letrec-drop" -> "drops " + Reasons.list(named(at.bound()));
      default -> "";
    };
  }
}
