package precert.checker.term;

import static precert.checker.term.Head.Form.BEGIN;
import static precert.checker.term.Head.Form.COMBINATION;

import java.util.List;

/** Rules 3, 4 and 15. */
final class BeginRules {
  private BeginRules() {}

  /** {@code ((lambda (I) E1) E0) ⇒ (begin E0 E1)}. */
  static void introduction(Rewrite step) {
    Rewrite.Let let = step.let(step.at);
    step.pattern(let.parameters().size() == 1, "one parameter");
    step.unreferenced(let.parameters().get(0));
    step.replace(step.make(BEGIN, let.operands().get(0), let.body()));
  }

  /** {@code (begin E0... (begin E1...) E2...) ⇒ (begin E0... E1... E2...)}, at the inner one. */
  static void flatten(Rewrite step) {
    List<Term> inner = step.match(step.at, BEGIN);
    step.pattern(step.at.parent().head() == BEGIN, "a begin around it");
    step.program.move(inner, step.at);
    step.program.remove(step.at);
  }

  /** {@code (begin E0... E E1... E2) ⇒ (begin E0... E1... E2)}, at E. */
  static void drop(Rewrite step) {
    Term begin = step.at.parent();
    step.pattern(begin.head() == BEGIN && begin.last() != step.at, "a command of a begin");
    step.sideEffectFree(List.of(step.at));
    step.program.remove(step.at);
  }

  /** {@code (begin E) ⇒ E}. */
  static void single(Rewrite step) {
    step.pattern(step.match(step.at, BEGIN).size() == 1, "one term");
    step.replace(step.at.first());
  }

  /** {@code (E0 (begin E... E1)) ⇒ (begin E... (E0 E1))}. */
  static void rotate(Rewrite step) {
    step.pattern(step.match(step.at, COMBINATION).size() == 2, "one operand");
    Term operator = step.at.first();
    List<Term> terms = step.match(step.at.last(), BEGIN);
    step.invariable(operator);
    Term call = step.make(COMBINATION, operator, terms.remove(terms.size() - 1));
    step.replace(step.make(BEGIN).add(terms).add(call));
  }
}
