package precert.checker.term;

import static precert.checker.term.Head.Form.IF;

import java.util.List;

/** Rule 2. */
final class ConditionalRules {
  private ConditionalRules() {}

  /** {@code (if K E1 E2) ⇒ E2} if K is false, else {@code E1}. */
  static void ifConstant(Rewrite step) {
    List<Term> parts = step.match(step.at, IF);
    step.replace(parts.get(step.constant(parts.get(0)).equals(Constant.FALSE) ? 2 : 1));
  }

  /** {@code (case K ... ((... K ...) E) ...) ⇒ E}. */
  static void caseConstant(Rewrite step) {
    List<List<Constant>> arms = selection(step).arms();
    Constant key = step.constant(step.at.first());
    int taken = arms.size();
    for (int arm = 0; arm < arms.size(); arm++) {
      for (Constant datum : arms.get(arm)) {
        step.pattern(datum.type() == key.type(), "data of the key's type");
        taken = datum.value() == key.value() ? Math.min(taken, arm) : taken;
      }
    }
    step.replace(step.at.allButFirst().get(taken));
  }

  /** {@code (if E0 E1 E2) ⇒ ((lambda (t) (if t E1 E2)) E0)}. */
  static void ifRaise(Rewrite step, Head raised) {
    step.match(step.at, IF);
    raise(step, IF, raised);
  }

  /** {@code (case E0 ...) ⇒ ((lambda (t) (case t ...)) E0)}. */
  static void caseRaise(Rewrite step, Head raised) {
    raise(step, selection(step), raised);
  }

  private static void raise(Rewrite step, Head conditional, Head raised) {
    Term test = step.at.first();
    step.match(test, raised);
    List<Variable> t = Variable.temporaries(1);
    Term body = step.make(conditional, step.make(t.get(0))).add(step.at.allButFirst());
    step.replace(step.makeLet(t, body, List.of(test)));
  }

  /** {@code (if (if E0 E1 E2) E3 E4) ⇒ (if E0 (if E1 E3 E4) (if E2 E3 E4))}. */
  static void ifInTest(Rewrite step) {
    List<Term> outer = step.match(step.at, IF);
    List<Term> inner = step.match(outer.get(0), IF);
    List<Term> branches = outer.subList(1, 3);
    Term alternative = step.make(IF, inner.get(2));
    for (Term branch : branches) {
      boolean atomic = branch.head() instanceof Constant || branch.head() instanceof Variable;
      step.pattern(atomic, "branches that are constants or references");
      alternative.add(branch.copy());
    }
    Term consequent = step.make(IF, inner.get(1)).add(branches);
    step.replace(step.make(IF, inner.get(0), consequent, alternative));
  }

  /** {@code (if E0 (if E0 E1 E2) E3) ⇒ (if E0 E1 E3)} for child 1, and its mirror for child 2. */
  static void ifInBranch(Rewrite step, int branch) {
    List<Term> outer = step.match(step.at, IF);
    List<Term> inner = step.match(outer.get(branch), IF);
    String test = step.analysis.print(outer.get(0));
    step.condition("same-test", test.equals(step.analysis.print(inner.get(0))));
    step.sideEffectFree(outer.subList(0, 1));
    outer.set(branch, inner.get(branch));
    step.replace(step.make(IF).add(outer));
  }

  private static Head.Case selection(Rewrite step) {
    if (step.at.head() instanceof Head.Case selection) {
      return selection;
    }
    throw step.mismatch("case");
  }
}
