package precert.checker.prescheme.rewrite;

import static precert.checker.prescheme.term.Primitive.ASHL;

import java.util.List;
import java.util.Set;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;

/** Rule 1, and the rules that put a template in a primitive's place. */
final class PrimitiveRules {
  private static final Set<Primitive> ASSOCIATIVE =
      Set.of(Primitive.ADD, Primitive.MULTIPLY, Primitive.AND, Primitive.IOR, Primitive.XOR);
  private static final Set<Primitive> DIVISIONS =
      Set.of(Primitive.QUOTIENT, Primitive.REMAINDER, Primitive.MODULO);

  private PrimitiveRules() {}

  static void apply(String rule, Replay step, Term at) {
    switch (rule) {
      // (O K...) ⇒ K. No constant is an Addr or a Port, so the operands are Int or Chr.
      case "fold" -> {
        Primitive operator = primitive(step);
        boolean converts =
            operator == Primitive.INTEGER_TO_CHAR || operator == Primitive.CHAR_TO_INTEGER;
        step.pattern(operator.isArithmetic() || converts, "a primitive that folds");
        Constant first = step.constant(at.first());
        Constant last = step.constant(at.last());
        List<Type> types = at.size == 1 ? List.of(last.type()) : List.of(first.type(), last.type());
        step.pattern(types.equals(operator.operands), "constants of the primitive's types");
        step.pattern(last.value() != 0 || !DIVISIONS.contains(operator), "a divisor other than 0");
        int value = at.size == 1 ? last.value() : operator.evaluate(first.value(), last.value());
        step.replace(step.make(new Constant((Type.Base) operator.result, value)));
      }
      // (+ 0 E) ⇒ E, (* 1 E) ⇒ E and (addr+ E 0) ⇒ E
      case "add-zero" -> identity(step, Primitive.ADD, 0, 0);
      case "multiply-one" -> identity(step, Primitive.MULTIPLY, 0, 1);
      case "addr-zero" -> identity(step, Primitive.ADDR_ADD, 1, 0);
      // (O E K) ⇒ (O K E)
      case "commute" -> {
        boolean commutes = at.head == Primitive.EQUAL || ASSOCIATIVE.contains(primitive(step));
        step.pattern(commutes, "a commutative primitive");
        step.constant(at.last());
        step.replace(step.make(at.head, at.last(), at.first()));
      }
      // (O E0 (O E1 E2)) ⇒ (O (O E0 E1) E2)
      case "associate" -> {
        step.pattern(ASSOCIATIVE.contains(primitive(step)), "an associative primitive");
        List<Term> inner = step.match(at.last(), at.head);
        step.sideEffectFree(inner.subList(1, 2));
        Term left = step.make(at.head, at.first(), inner.get(0));
        step.replace(step.make(at.head, left, inner.get(1)));
      }
      // (- E k) ⇒ (+ E -k)
      case "subtract-constant" -> {
        int k = step.integer(step.match(at, Primitive.SUBTRACT).get(1));
        step.replace(step.make(Primitive.ADD, at.first(), step.make(Constant.integer(-k))));
      }
      // (ashl (ashl E j) k) ⇒ (ashl E j+k)
      case "shift-of-shift" -> {
        List<Term> inner = step.match(step.match(at, ASHL).get(0), ASHL);
        long j = step.integer(inner.get(1));
        long k = step.integer(at.last());
        step.condition("same-direction", j * k >= 0 && (int) (j + k) == j + k);
        step.replace(step.make(ASHL, inner.get(0), step.make(Constant.integer((int) (j + k)))));
      }
      // (O (addr+ E0 E1) E2 E...) ⇒ (O E0 (+ E1 E2) E...)
      case "addr-of-addr" -> ofAddr(step, step.match(at, Primitive.ADDR_ADD));
      case "ref-of-addr" -> ofAddr(step, step.match(at, Primitive.VECTOR_REF));
      case "set-of-addr" -> {
        step.sideEffectFree(step.match(at, Primitive.VECTOR_SET).subList(2, 3));
        ofAddr(step, at.children());
      }
      // (O E...) ⇒ ((lambda (t...) (O t...)) E...)
      case "primitive-let" -> {
        List<Variable> t = Variable.temporaries(at.size);
        primitive(step);
        List<Head> heads = at.children().stream().map(Term::head).toList();
        boolean compound = heads.contains(Head.Form.COMBINATION) || heads.contains(Head.Form.BEGIN);
        step.pattern(compound, "an operand that is a combination or a begin");
        Term body = step.make(at.head).add(Term.references(t, at.position()));
        step.replaceByLet(t, body, at.children());
      }
      // (ashl E0 E1) ⇒ (%lower-ashl E0 E1), and likewise for %modulo
      case "lower" -> {
        step.pattern(at.head == ASHL || at.head == Primitive.MODULO, "ashl or %modulo");
        String template = at.head == ASHL ? "%lower-ashl" : "%lower-modulo";
        step.replace(step.standard.call(template, at.children(), at.position()));
      }
      // (O E 2^k) ⇒ (O-by-power E k)
      case "divide-by-power" -> {
        step.pattern(DIVISIONS.contains(primitive(step)), "a division");
        int divisor = step.integer(at.last());
        step.pattern(divisor > 0 && Integer.bitCount(divisor) == 1, "a power of two");
        Term k = step.make(Constant.integer(Integer.numberOfTrailingZeros(divisor)));
        String template = at.head + "-by-power";
        step.replace(step.standard.call(template, List.of(at.first(), k), at.position()));
      }
      default -> ControlRules.apply(rule, step, at);
    }
  }

  private static void identity(Replay step, Primitive operator, int index, int element) {
    List<Term> operands = step.match(step.at, operator);
    step.pattern(step.integer(operands.get(index)) == element, "the identity element");
    step.replace(operands.get(1 - index));
  }

  private static void ofAddr(Replay step, List<Term> outer) {
    List<Term> inner = step.match(outer.get(0), Primitive.ADDR_ADD);
    Term index = step.make(Primitive.ADD, inner.get(1), outer.get(1));
    step.replace(step.make(step.at.head, inner.get(0), index).add(outer.subList(2, outer.size())));
  }

  private static Primitive primitive(Replay step) {
    return step.match(step.at, Primitive.class, "a primitive application");
  }
}
