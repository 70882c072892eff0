package precert.compiler.prescheme.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.List;
import precert.compiler.prescheme.term.Copier;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** Rules 2 and 4: {@code if}, {@code case} and {@code begin}. */
final class ControlRules {
  private final Editor editor;

  ControlRules(Editor editor) {
    this.editor = editor;
  }

  /** (if K E1 E2) ⇒ E2 if K is #f, else E1. */
  Term ifConstant(If at, Constant test) {
    editor.record(Rule.IF_CONSTANT, at);
    boolean isFalse = test.sort() == Sort.BOOL && test.value() == 0;
    return editor.replace(at, isFalse ? at.alternative() : at.consequent());
  }

  /** (case K ...) ⇒ the arm or default that K selects. */
  Term caseConstant(Case at, Constant key) {
    editor.record(Rule.CASE_CONSTANT, at);
    Term chosen = at.second();
    for (int i = 0; i < at.data().size() && !at.data().get(i).contains(key.value()); i++) {
      chosen = requireNonNull(chosen.next());
    }
    return editor.replace(at, chosen);
  }

  /** (if E0 E1 E2) ⇒ ((lambda (t) (if t E1 E2)) E0); likewise for a case. */
  Term raise(Term at) {
    List<Term> children = at.children();
    Term test = children.get(0);
    Variable value = Variable.temporary(at.position());
    children.set(0, new Reference(at.position(), value));
    Term body;
    if (at instanceof Case choice) {
      editor.record(
          test instanceof Begin ? Rule.CASE_RAISE_BEGIN : Rule.CASE_RAISE_COMBINATION, at);
      body = new Case(at.position(), choice.sort(), choice.data(), children);
    } else {
      editor.record(test instanceof Begin ? Rule.IF_RAISE_BEGIN : Rule.IF_RAISE_COMBINATION, at);
      body = new If(at.position(), children.get(0), children.get(1), children.get(2));
    }
    return editor.replace(at, Combination.let(at.position(), List.of(value), body, List.of(test)));
  }

  /** (if (if E0 E1 E2) E3 E4) ⇒ (if E0 (if E1 E3 E4) (if E2 E3' E4')). */
  Term ifInTest(If at) {
    editor.record(Rule.IF_IN_TEST, at);
    Position position = at.position();
    List<Term> test = at.test().children();
    Term otherwise =
        new If(position, test.get(2), Copier.copy(at.consequent()), Copier.copy(at.alternative()));
    Term then = new If(position, test.get(1), at.consequent(), at.alternative());
    return editor.replace(at, new If(position, test.get(0), then, otherwise));
  }

  /** (if E0 (if E0' E1 E2) E3) ⇒ (if E0 E1 E3). */
  Term ifInConsequent(If at) {
    editor.record(Rule.IF_IN_CONSEQUENT, at);
    return editor.replace(
        at, new If(at.position(), at.test(), at.consequent().second(), at.alternative()));
  }

  /** (if E0 E1 (if E0' E2 E3)) ⇒ (if E0 E1 E3). */
  Term ifInAlternative(If at) {
    editor.record(Rule.IF_IN_ALTERNATIVE, at);
    return editor.replace(
        at, new If(at.position(), at.test(), at.consequent(), at.alternative().last()));
  }

  /** The children of a begin in a begin take its place. */
  void beginFlatten(Begin at) {
    editor.record(Rule.BEGIN_FLATTEN, at);
    for (Term child : at.children()) {
      at.parent().insert(child, at);
    }
    editor.remove(at);
  }

  /** A child of a begin, not the last, is removed. */
  void beginDrop(Term at) {
    editor.record(Rule.BEGIN_DROP, at);
    editor.remove(at);
  }

  /** (begin E) ⇒ E. */
  Term beginSingle(Begin at) {
    editor.record(Rule.BEGIN_SINGLE, at);
    return editor.replace(at, at.first());
  }
}
