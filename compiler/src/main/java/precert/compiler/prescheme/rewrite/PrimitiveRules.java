package precert.compiler.prescheme.rewrite;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.prescheme.expand.Templates;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** Rule 1, {@code lower} and {@code divide-by-power}. */
final class PrimitiveRules {
  private final Editor editor;

  PrimitiveRules(Editor editor) {
    this.editor = editor;
  }

  /** (O K...) ⇒ its value. */
  Term fold(Application at) {
    editor.record(Rule.FOLD, at);
    int value = at.primitive().evaluate(value(at.first()), value(at.last()));
    return editor.replace(at, new Constant(at.position(), at.primitive().result(), value));
  }

  /** (+ 0 E) ⇒ E; (* 1 E) ⇒ E. */
  Term identity(Application at) {
    editor.record(at.primitive() == Primitive.ADD ? Rule.ADD_ZERO : Rule.MULTIPLY_ONE, at);
    return editor.replace(at, at.last());
  }

  /** (O E K) ⇒ (O K E). */
  Application commute(Application at) {
    editor.record(Rule.COMMUTE, at);
    return editor.replace(at, apply(at, at.primitive(), at.last(), at.first()));
  }

  /** (O E0 (O E1 E2)) ⇒ (O (O E0 E1) E2). */
  Term associate(Application at) {
    editor.record(Rule.ASSOCIATE, at);
    Term inner = at.last();
    Term left = apply(at, at.primitive(), at.first(), inner.first());
    return editor.replace(at, apply(at, at.primitive(), left, inner.last()));
  }

  /** (- E k) ⇒ (+ E -k). */
  Application subtractConstant(Application at) {
    editor.record(Rule.SUBTRACT_CONSTANT, at);
    return editor.replace(at, apply(at, Primitive.ADD, at.first(), integer(at, -value(at.last()))));
  }

  /** (ashl (ashl E j) k) ⇒ (ashl E j+k). */
  Term shiftOfShift(Application at) {
    editor.record(Rule.SHIFT_OF_SHIFT, at);
    Term count = integer(at, value(at.first().last()) + value(at.last()));
    return editor.replace(at, apply(at, Primitive.ASHL, at.first().first(), count));
  }

  /** (O (addr+ E0 E1) E2 E...) ⇒ (O E0 (+ E1 E2) E...), for addr+, vector-ref and vector-set!. */
  Term ofAddr(Application at) {
    Rule rule =
        switch (at.primitive()) {
          case ADDR_PLUS -> Rule.ADDR_OF_ADDR;
          case VECTOR_REF -> Rule.REF_OF_ADDR;
          default -> Rule.SET_OF_ADDR;
        };
    editor.record(rule, at);
    List<Term> operands = at.children();
    Term address = operands.get(0);
    operands.set(0, address.first());
    operands.set(1, apply(at, Primitive.ADD, address.last(), operands.get(1)));
    return editor.replace(at, new Application(at.position(), at.primitive(), operands));
  }

  /** (addr+ E 0) ⇒ E. */
  Term addrZero(Application at) {
    editor.record(Rule.ADDR_ZERO, at);
    return editor.replace(at, at.first());
  }

  /** (%result (values E...) n k) ⇒ Ek. */
  Term resultOfValues(Application at) {
    editor.record(Rule.RESULT_OF_VALUES, at);
    return editor.replace(at, at.first().children().get(value(at.last())));
  }

  /** (O E...) ⇒ ((lambda (t...) (O t...)) E...). */
  Term primitiveLet(Application at) {
    editor.record(Rule.PRIMITIVE_LET, at);
    List<Variable> variables = new ArrayList<>();
    List<Term> references = new ArrayList<>();
    for (int i = 0; i < at.childCount(); i++) {
      variables.add(Variable.temporary(at.position()));
      references.add(new Reference(at.position(), variables.get(i)));
    }
    Term body = new Application(at.position(), at.primitive(), references);
    return editor.replace(at, Combination.let(at.position(), variables, body, at.children()));
  }

  /** (ashl E0 E1) ⇒ (%lower-ashl E0 E1); (%modulo E0 E1) ⇒ (%lower-modulo E0 E1). */
  Term lower(Application at) {
    editor.record(Rule.LOWER, at);
    String template = at.primitive() == Primitive.ASHL ? "%lower-ashl" : "%lower-modulo";
    return editor.replace(at, Templates.instantiate(template, at.children(), at.position()));
  }

  /** (%quotient E 2^k) ⇒ (%quotient-by-power E k); likewise %remainder and %modulo. */
  Term divideByPower(Application at) {
    editor.record(Rule.DIVIDE_BY_POWER, at);
    Term power = integer(at, Integer.numberOfTrailingZeros(value(at.last())));
    String template = at.primitive().spelling() + "-by-power";
    return editor.replace(
        at, Templates.instantiate(template, List.of(at.first(), power), at.position()));
  }

  private static Application apply(Term at, Primitive primitive, Term left, Term right) {
    return new Application(at.position(), primitive, List.of(left, right));
  }

  private static Term integer(Term at, int value) {
    return new Constant(at.position(), Sort.INT, value);
  }

  private static int value(Term constant) {
    return ((Constant) constant).value();
  }
}
