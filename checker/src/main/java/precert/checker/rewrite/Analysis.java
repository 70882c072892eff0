package precert.checker.rewrite;

import static precert.checker.term.Head.Form.BEGIN;
import static precert.checker.term.Head.Form.IF;
import static precert.checker.term.Head.Form.LETREC;

import java.util.ArrayList;
import java.util.List;
import precert.checker.refusal.Budget;
import precert.checker.term.Constant;
import precert.checker.term.Head;
import precert.checker.term.Node;
import precert.checker.term.Primitive;
import precert.checker.term.Primitive.Effect;
import precert.checker.term.Variable;

/** The predicates of Ramsdell's section 3.1.1, and the walks that rules make, at a price. */
final class Analysis {
  private final Budget visits;

  Analysis(Budget visits) {
    this.visits = visits;
  }

  boolean isInvariable(Node term) {
    return isAtMost(Effect.INVARIABLE, term);
  }

  boolean areSideEffectFree(List<Node> terms) {
    return areAtMost(Effect.SIDE_EFFECT_FREE, terms);
  }

  /** Definitions 4 and 5. */
  private boolean isAtMost(Effect effect, Node term) {
    visits.spend(1);
    Head head = term.head();
    if (head instanceof Variable variable) {
      return effect != Effect.INVARIABLE || variable.kind != Variable.Kind.MUTABLE;
    } else if (head instanceof Primitive primitive) {
      return primitive.effect.compareTo(effect) <= 0 && areAtMost(effect, term.children());
    } else if (head == BEGIN || head == IF || head instanceof Head.Case) {
      return areAtMost(effect, term.children());
    } else if (head == LETREC) {
      return isAtMost(effect, term.last());
    } else if (term.isLet()) {
      return areAtMost(effect, term.allButFirst()) && isAtMost(effect, term.first().first());
    }
    return head instanceof Constant || head instanceof Head.Lambda;
  }

  private boolean areAtMost(Effect effect, List<Node> terms) {
    for (Node term : terms) {
      if (!isAtMost(effect, term)) {
        return false;
      }
    }
    return true;
  }

  /** Definition 6: the term does not change the store until its last action. */
  boolean isAlmostSideEffectFree(Node term) {
    visits.spend(1);
    Head head = term.head();
    if (head instanceof Primitive || head instanceof Head.Assignment) {
      return areSideEffectFree(term.children());
    } else if (head == BEGIN) {
      return areSideEffectFree(term.allButLast()) && isAlmostSideEffectFree(term.last());
    } else if (head == IF || head instanceof Head.Case) {
      boolean holds = isAtMost(Effect.SIDE_EFFECT_FREE, term.first());
      for (Node branch : term.allButFirst()) {
        holds = holds && isAlmostSideEffectFree(branch);
      }
      return holds;
    } else if (head == LETREC) {
      return isAlmostSideEffectFree(term.last());
    } else if (term.isLet()) {
      return areSideEffectFree(term.allButFirst()) && isAlmostSideEffectFree(term.first().first());
    }
    return head instanceof Constant || head instanceof Variable || head instanceof Head.Lambda;
  }

  /** Whether two terms print alike. */
  boolean areAlike(Node one, Node other) {
    boolean alike =
        one.head().equals(other.head())
            && one.size() == other.size()
            && one.bound().equals(other.bound());
    List<Node> these = children(one);
    List<Node> those = children(other);
    for (int i = 0; alike && i < these.size(); i++) {
      alike = areAlike(these.get(i), those.get(i));
    }
    return alike;
  }

  List<Node> children(Node node) {
    visits.spend(node.size());
    return node.children();
  }

  /** Every reference within the terms. */
  List<Node> references(List<Node> terms) {
    List<Node> references = new ArrayList<>();
    List<Node> pending = new ArrayList<>(terms);
    while (!pending.isEmpty()) {
      Node node = pending.remove(pending.size() - 1);
      if (node.head() instanceof Variable) {
        references.add(node);
      } else {
        pending.addAll(children(node));
      }
    }
    return references;
  }

  /** The node and its ancestors, up to but without the top; none unless the top is above it. */
  List<Node> path(Node node, Node top) {
    List<Node> path = new ArrayList<>();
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
  List<Variable> bound(Node node) {
    List<Variable> variables = node.bound();
    visits.spend(variables.size());
    return variables;
  }
}
