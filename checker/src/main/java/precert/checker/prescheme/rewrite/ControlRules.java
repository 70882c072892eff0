package precert.checker.prescheme.rewrite;

import static precert.checker.prescheme.term.Head.Form.BEGIN;
import static precert.checker.prescheme.term.Head.Form.COMBINATION;
import static precert.checker.prescheme.term.Head.Form.IF;

import java.util.List;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/** The rules for conditionals, begins and initialisers: 2, 4, 15, 16 and 17. */
final class ControlRules {
  private ControlRules() {}

  /** {@code (if K E1 E2) ⇒ E2} if K is false, else E1. */
  static void ifConstant(Step step) {
    List<Term> parts = step.match(step.at, IF);
    step.replace(parts.get(step.constant(parts.get(0)).equals(Constant.FALSE) ? 2 : 1));
  }

  /**
   * {@code (case K ... ((... K ...) E) ...) ⇒ E}. The making of the data has paid for the search.
   */
  static void caseConstant(Step step) {
    List<List<Constant>> arms = step.match(step.at, Head.Case.class, "case").arms();
    Constant key = step.constant(step.at.first());
    boolean alike = arms.stream().flatMap(List::stream).allMatch(k -> k.type() == key.type());
    step.pattern(alike, "data of the key's type");
    long passed = arms.stream().takeWhile(data -> !data.contains(key)).count();
    step.replace(step.at.allButFirst().get((int) passed));
  }

  static void ifRaiseCombination(Step step) {
    step.pattern(step.at.head() == IF, "if");
    raise(step, COMBINATION);
  }

  static void ifRaiseBegin(Step step) {
    step.pattern(step.at.head() == IF, "if");
    raise(step, BEGIN);
  }

  static void caseRaiseCombination(Step step) {
    step.pattern(step.at.head() instanceof Head.Case, "case");
    raise(step, COMBINATION);
  }

  static void caseRaiseBegin(Step step) {
    step.pattern(step.at.head() instanceof Head.Case, "case");
    raise(step, BEGIN);
  }

  /** {@code (if E0 E1 E2) ⇒ ((lambda (t) (if t E1 E2)) E0)}, and likewise for {@code case}. */
  private static void raise(Step step, Head raised) {
    List<Term> parts = step.analysis.children(step.at);
    step.pattern(parts.get(0).head() == raised, raised.toString());
    Variable t = Variable.temporary(Variable.Kind.PARAMETER);
    Term body = step.make(step.at.head(), step.make(t)).add(parts.subList(1, parts.size()));
    step.replaceByLet(List.of(t), body, List.of(parts.get(0)));
  }

  /** {@code (if (if E0 E1 E2) E3 E4) ⇒ (if E0 (if E1 E3 E4) (if E2 E3' E4'))}. */
  static void ifInTest(Step step) {
    List<Term> inner = step.match(step.match(step.at, IF).get(0), IF);
    List<Term> branches = step.at.allButFirst();
    step.pattern(
        branches.stream().allMatch(Term::isAtom), "branches that are constants or references");
    Term consequent = step.make(IF, inner.get(1)).add(branches);
    Term alternative = step.make(IF, inner.get(2), branches.get(0).copy(), branches.get(1).copy());
    step.replace(step.make(IF, inner.get(0), consequent, alternative));
  }

  /** {@code (if E0 (if E0 E1 E2) E3) ⇒ (if E0 E1 E3)}. */
  static void ifInConsequent(Step step) {
    List<Term> outer = step.match(step.at, IF);
    List<Term> inner = step.match(outer.get(1), IF);
    sameTest(step, outer.get(0), inner.get(0));
    step.replace(step.make(IF, outer.get(0), inner.get(1), outer.get(2)));
  }

  /** {@code (if E0 E1 (if E0 E2 E3)) ⇒ (if E0 E1 E3)}. */
  static void ifInAlternative(Step step) {
    List<Term> outer = step.match(step.at, IF);
    List<Term> inner = step.match(outer.get(2), IF);
    sameTest(step, outer.get(0), inner.get(0));
    step.replace(step.make(IF, outer.get(0), outer.get(1), inner.get(2)));
  }

  private static void sameTest(Step step, Term outer, Term inner) {
    step.condition("same-test", step.analysis.same(outer, inner));
    step.sideEffectFree(List.of(outer));
  }

  /** {@code (begin E0... (begin E1...) E2...) ⇒ (begin E0... E1... E2...)}, at the inner one. */
  static void beginFlatten(Step step) {
    step.pattern(step.at.parent().head() == BEGIN, "a begin around it");
    step.program.moveBefore(step.match(step.at, BEGIN), step.at);
    step.program.remove(step.at);
  }

  /** {@code (begin E0... E E1... E2) ⇒ (begin E0... E1... E2)}, at E. */
  static void beginDrop(Step step) {
    Term parent = step.at.parent();
    step.pattern(parent.head() == BEGIN && parent.last() != step.at, "a command of a begin");
    step.sideEffectFree(List.of(step.at));
    step.program.remove(step.at);
  }

  /** {@code (begin E) ⇒ E}. */
  static void beginSingle(Step step) {
    step.pattern(step.match(step.at, BEGIN).size() == 1, "one term");
    step.replace(step.at.first());
  }

  /** {@code (E0 (begin E... E1)) ⇒ (begin E... (E0 E1))}. */
  static void rotateBegin(Step step) {
    step.pattern(step.match(step.at, COMBINATION).size() == 2, "one operand");
    List<Term> terms = step.match(step.at.last(), BEGIN);
    step.invariable(step.at.first());
    int last = terms.size() - 1;
    Term call = step.make(COMBINATION, step.at.first(), terms.get(last));
    step.replace(step.make(BEGIN).add(terms.subList(0, last)).add(call));
  }

  /** {@code C[(set! I E), I] ⇒ C[(set! I E), E]}. */
  static void definedConstant(Step step) {
    Variable variable = step.match(step.at, Head.Assignment.class, "set!").variable();
    Term value = step.at.first();
    step.pattern(value.isAtom(), "a constant or a reference");
    if (value.head() instanceof Variable other) {
      boolean global = other.isDefined() || step.program.binder(other) == step.program.root();
      step.pattern(global && other != variable, "another variable that is in scope everywhere");
    }
    boolean valueChanges = value.head() instanceof Variable other && other.isMutable();
    step.condition("immutable", !variable.isMutable() && !valueChanges);
    step.substitute(variable, value);
  }

  /** {@code (set! I E) ⇒ #u}. */
  static void unusedInitializer(Step step) {
    Variable variable = step.match(step.at, Head.Assignment.class, "set!").variable();
    step.condition("immutable", !variable.isMutable());
    step.unreferenced(variable);
    step.sideEffectFree(step.at.children());
    step.replace(step.make(Constant.UNSPECIFIED));
  }
}
