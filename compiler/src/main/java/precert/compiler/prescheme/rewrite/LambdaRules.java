package precert.compiler.prescheme.rewrite;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** The rules for combinations: 3, 6, 7, 14, 15, {@code let-split} and {@code name-operator}. */
final class LambdaRules {
  private final Editor editor;

  LambdaRules(Editor editor) {
    this.editor = editor;
  }

  /** ((lambda (I) E1) E0) ⇒ (begin E0 E1). */
  Term beginIntroduction(Combination at) {
    editor.record(Rule.BEGIN_INTRODUCTION, at);
    return editor.replace(at, new Begin(at.position(), List.of(at.last(), lambda(at).body())));
  }

  /** A copy of an operand replaces every reference to its parameter, by either form of rule 6. */
  void beta(Rule form, Combination at, int index, Term operand) {
    editor.record(form, at, List.of(index));
    editor.substitute(lambda(at).parameters().get(index), operand);
  }

  /** ((lambda () E)) ⇒ E. */
  Term lambdaEmpty(Combination at) {
    editor.record(Rule.LAMBDA_EMPTY, at);
    return editor.replace(at, lambda(at).body());
  }

  /** A parameter and its operand are removed. */
  void lambdaDrop(Combination at, int index, Term operand) {
    editor.record(Rule.LAMBDA_DROP, at, List.of(index));
    lambda(at).removeParameter(index);
    editor.remove(operand);
  }

  /** (E0 ((lambda (I...) E1) E...)) ⇒ ((lambda (I...) (E0 E1)) E...). */
  Term rotateCombination(Combination at) {
    editor.record(Rule.ROTATE_COMBINATION, at);
    Combination inner = (Combination) at.last();
    Term body = new Combination(at.position(), at.operator(), List.of(lambda(inner).body()));
    return editor.replace(
        at, Combination.let(at.position(), lambda(inner).parameters(), body, inner.operands()));
  }

  /** (E0 (begin E... E1)) ⇒ (begin E... (E0 E1)). */
  Term rotateBegin(Combination at) {
    editor.record(Rule.ROTATE_BEGIN, at);
    List<Term> terms = at.last().children();
    Term last = terms.remove(terms.size() - 1);
    terms.add(new Combination(at.position(), at.operator(), List.of(last)));
    return editor.replace(at, new Begin(at.position(), terms));
  }

  /** ((lambda (I0 I...) E) E0 E...) ⇒ ((lambda (I0) ((lambda (I...) E) E...)) E0). */
  Term letSplit(Combination at) {
    editor.record(Rule.LET_SPLIT, at);
    List<Variable> parameters = lambda(at).parameters();
    List<Term> operands = at.operands();
    int count = operands.size();
    Term inner =
        Combination.let(
            at.position(),
            parameters.subList(1, count),
            lambda(at).body(),
            operands.subList(1, count));
    return editor.replace(
        at,
        Combination.let(at.position(), parameters.subList(0, 1), inner, operands.subList(0, 1)));
  }

  /** (E0 E...) ⇒ ((lambda (t... t0) (t0 t...)) E... E0). */
  Term nameOperator(Combination at) {
    editor.record(Rule.NAME_OPERATOR, at);
    List<Term> values = at.operands();
    values.add(at.operator());
    List<Variable> variables = new ArrayList<>();
    List<Term> references = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      variables.add(Variable.temporary(at.position()));
      references.add(new Reference(at.position(), variables.get(i)));
    }
    Term operator = references.remove(references.size() - 1);
    Term call = new Combination(at.position(), operator, references);
    return editor.replace(at, Combination.let(at.position(), variables, call, values));
  }

  private static Lambda lambda(Combination let) {
    return (Lambda) let.operator();
  }
}
