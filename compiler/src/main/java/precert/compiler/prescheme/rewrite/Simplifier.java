package precert.compiler.prescheme.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;

/**
 * Walks the program from the top down and applies the rules that make it smaller. It enters a
 * procedure only when it meets a reference that stays, so dead code costs nothing, and it skips
 * what is {@linkplain Effects settled}. Each method returns what now stands in its term's place.
 */
final class Simplifier {
  final Editor editor;
  final Arithmetic arithmetic;
  final Definitions definitions;
  final Calls calls;
  private final Branches branches;
  private final Effects effects;
  private final ControlRules control;
  private final LetrecRules letrecs;

  /** The procedures, by variable, that have been entered, and those that are being walked. */
  private final BitSet entered = new BitSet();

  private final BitSet active = new BitSet();

  /** For each letrec around the term at hand, the lambda that holds the term, if one does. */
  private final Map<Term, @Nullable Lambda> within = new HashMap<>();

  Simplifier(Editor editor) {
    this.editor = editor;
    effects = editor.effects;
    control = new ControlRules(editor);
    letrecs = new LetrecRules(editor);
    arithmetic = new Arithmetic(this, editor);
    branches = new Branches(this, editor);
    definitions = new Definitions(this, editor);
    calls = new Calls(this, editor);
  }

  /** Simplifies until no rule applies. */
  void run() {
    int before;
    do {
      before = editor.steps.size();
      simplify(editor.program.body());
      reenter(editor.program.procedures());
    } while (editor.steps.size() > before);
  }

  Term simplify(Term term) {
    if (effects.isSettled(term)) {
      return term;
    } else if (term instanceof Reference reference) {
      return reference(reference);
    } else if (term instanceof Application application) {
      simplifyFrom(term.firstOrNull());
      return arithmetic.simplify(application);
    } else if (term instanceof Combination call) {
      return calls.simplify(call);
    } else if (term instanceof If conditional) {
      return branches.simplify(conditional);
    } else if (term instanceof Case choice) {
      return branches.simplify(choice);
    } else if (term instanceof Begin begin) {
      return begin(begin);
    } else if (term instanceof Letrec letrec) {
      return letrec(letrec);
    } else if (term instanceof Lambda lambda) {
      return lambda.isOperator() ? lambda : letrec(letrecs.nameLambda(lambda));
    } else if (term instanceof Assignment assignment && assignment.isInitializer()) {
      return definitions.simplify(assignment);
    }
    simplifyFrom(term.firstOrNull());
    return effects.settle(term);
  }

  /** Simplifies a term and the siblings after it. */
  void simplifyFrom(@Nullable Term first) {
    Term term = first;
    while (term != null) {
      term = simplify(term).next();
    }
  }

  /** Simplifies the body of a lambda that a letrec binds. */
  void enter(Lambda lambda) {
    int number = lambda.variable().number();
    if (active.get(number) || effects.isSettled(lambda)) {
      return;
    }
    entered.set(number);
    active.set(number);
    Lambda outer = within.put(lambda.parent(), lambda);
    simplify(lambda.body());
    within.put(lambda.parent(), outer);
    active.clear(number);
    effects.settle(lambda);
  }

  boolean isActive(Lambda lambda) {
    return active.get(lambda.variable().number());
  }

  /** Which of the lambdas beside this one holds the term at hand; null in the letrec's body. */
  @Nullable Lambda holder(Lambda lambda) {
    return within.get(lambda.parent());
  }

  private Term reference(Reference reference) {
    Assignment initializer = definitions.unvisited(reference.variable());
    if (initializer != null) {
      // The variable may turn out to be a constant, and then the reference is replaced.
      Term parent = reference.parent();
      Term previous = reference.previous();
      Lambda outer = within.put(editor.program.root(), null);
      simplify(initializer);
      within.put(editor.program.root(), outer);
      return simplify(previous == null ? parent.first() : requireNonNull(previous.next()));
    }
    if (reference.variable().isProcedure() && !reference.isOperator()) {
      enter(reference.variable().lambda());
    }
    return effects.settle(reference);
  }

  private Term begin(Begin begin) {
    simplifyFrom(begin.first());
    for (Term child : begin.children()) {
      if (child == begin.last()) {
        break;
      } else if (effects.isSideEffectFree(child)) {
        control.beginDrop(child);
      } else if (child instanceof Begin inner && effects.isSideEffectFree(inner.last())) {
        Term ignored = inner.last();
        control.beginFlatten(inner);
        control.beginDrop(ignored);
      }
    }
    return begin.childCount() == 1 ? control.beginSingle(begin) : effects.settle(begin);
  }

  private Term letrec(Letrec letrec) {
    simplify(letrec.body());
    reenter(letrec.lambdas());
    List<Lambda> dead = new ArrayList<>();
    for (Lambda lambda : letrec.lambdas()) {
      if (!entered.get(lambda.variable().number()) || lambda.variable().referenceCount() == 0) {
        dead.add(lambda);
      }
    }
    if (!dead.isEmpty()) {
      letrecs.drop(letrec, dead);
    }
    within.remove(letrec);
    return letrec.childCount() == 1 ? letrecs.empty(letrec) : effects.settle(letrec);
  }

  /** Goes back into procedures that a substitution has changed. */
  private void reenter(List<Lambda> lambdas) {
    for (Lambda lambda : lambdas) {
      if (lambda.isAttached() && entered.get(lambda.variable().number())) {
        enter(lambda);
      }
    }
  }
}
