package precert.checker.term;

import java.util.ArrayList;
import java.util.List;
import precert.checker.refusal.Budget;
import precert.checker.term.Primitive.Effect;

/** The predicates of Ramsdell's section 3.1.1, and the walks that rules make, at a price. */
final class Analysis {

  private final Budget visits;

  Analysis(Budget visits) {
    this.visits = visits;
  }

  /** The strongest class that has all of the terms. */
  Effect classify(List<Term> terms) {
    Effect weakest = Effect.INVARIABLE;
    for (Term term : terms) {
      Effect effect = classify(term);
      weakest = effect.isWithin(weakest) ? weakest : effect;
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
      return variable.kind == Variable.Kind.MUTABLE ? Effect.SIDE_EFFECT_FREE : Effect.INVARIABLE;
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
    if (!before.isWithin(Effect.SIDE_EFFECT_FREE)) {
      return Effect.UNKNOWN;
    }
    return before.isWithin(last) ? last : before;
  }

  String print(Term term) {
    String text = term.toString();
    visits.spend(text.length());
    return text;
  }

  List<Term> children(Term node) {
    visits.spend(node.size());
    return node.children();
  }

  /** Every reference within the terms. */
  List<Term> references(List<Term> terms) {
    List<Term> references = new ArrayList<>();
    List<Term> pending = new ArrayList<>(terms);
    while (!pending.isEmpty()) {
      Term node = pending.remove(pending.size() - 1);
      if (node.head() instanceof Variable) {
        visits.spend(8); // The rule will look it up.
        references.add(node);
      } else {
        pending.addAll(children(node));
      }
    }
    return references;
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

  /** The variables that a lambda or letrec binds. */
  List<Variable> bound(Term node) {
    List<Variable> variables = node.bound();
    visits.spend(variables.size());
    return variables;
  }
}
