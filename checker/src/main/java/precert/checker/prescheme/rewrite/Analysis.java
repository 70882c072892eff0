package precert.checker.prescheme.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Effect;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Budget;

/** The predicates of Ramsdell's section 3.1.1, and the walks that rules make, at a price. */
final class Analysis {
  private static final int COPIES_PER_VISIT = 16;

  private final Budget visits;

  Analysis(Budget visits) {
    this.visits = visits;
  }

  /** The strongest class that has all of the terms. */
  Effect classify(List<Term> terms) {
    Effect weakest = Effect.INVARIABLE;
    for (Term term : terms) {
      weakest = weakest.or(classify(term));
    }
    return weakest;
  }

  /** Definitions 4 to 6, which differ only in what they allow a term's last action to be. */
  Effect classify(Term term) {
    visits.spend(1);
    Head head = term.head();
    if (head instanceof Constant || head instanceof Head.Lambda) {
      return Effect.INVARIABLE;
    } else if (head instanceof Variable variable) {
      return variable.isMutable() ? Effect.SIDE_EFFECT_FREE : Effect.INVARIABLE;
    } else if (head instanceof Primitive primitive) {
      return after(term.children(), primitive.effect);
    } else if (head instanceof Head.Assignment) {
      return after(term.children(), Effect.CHANGES_THE_STORE);
    } else if (head == Head.Form.BEGIN) {
      return after(term.allButLast(), classify(term.last()));
    } else if (head == Head.Form.IF || head instanceof Head.Case) {
      return after(List.of(term.first()), classify(term.allButFirst()));
    } else if (head == Head.Form.LETREC) {
      return classify(term.last());
    }
    return term.isLet() ? after(term.allButFirst(), classify(term.first().last())) : Effect.UNKNOWN;
  }

  /** The class of evaluating these terms and then taking a last action. */
  private Effect after(List<Term> terms, Effect last) {
    Effect before = classify(terms);
    return before.isWithin(Effect.SIDE_EFFECT_FREE) ? before.or(last) : Effect.UNKNOWN;
  }

  /** Whether two terms have one shape, and the same constants and variables throughout. */
  boolean same(Term one, Term other) {
    List<Term> these = children(one);
    List<Term> those = children(other);
    if (one.head() instanceof Head.Case selection) {
      selection.arms().forEach(data -> visits.spend(data.size()));
    }
    boolean same = one.head().equals(other.head()) && one.bound().equals(other.bound());
    same &= these.size() == those.size();
    for (int i = 0; same && i < these.size(); i++) {
      same = same(these.get(i), those.get(i));
    }
    return same;
  }

  List<Term> children(Term node) {
    visits.spend(node.size());
    return node.children();
  }

  Term child(Term node, int index) {
    visits.spend(Math.min(index, node.size() - index));
    return node.child(index);
  }

  /** The references within the terms to the variables that are wanted. */
  List<Term> references(List<Term> terms, Predicate<Variable> wanted) {
    List<Term> found = new ArrayList<>();
    terms.forEach(term -> search(term, wanted, found));
    return found;
  }

  private void search(Term node, Predicate<Variable> wanted, List<Term> found) {
    visits.spend(1);
    if (node.head() instanceof Variable variable && wanted.test(variable)) {
      found.add(node);
    }
    for (Term child : node.children()) {
      search(child, wanted, found);
    }
  }

  /** The node and its ancestors, up to but without the top; none unless the top is above it. */
  List<Term> path(Term node, Term top) {
    List<Term> path = new ArrayList<>();
    for (; node != top; node = node.parent()) {
      visits.spend(1);
      if (node.head() == Head.Form.PROGRAM) {
        return List.of();
      }
      path.add(node);
    }
    return path;
  }

  /** An edit of a lambda's parameters copies their array, which is far quicker than a walk. */
  void payForParameters(Term lambda) {
    visits.spend(lambda.bound().size() / COPIES_PER_VISIT);
  }
}
