package precert.checker.term;

import static precert.checker.term.Head.Form.BEGIN;
import static precert.checker.term.Head.Form.COMBINATION;
import static precert.checker.term.Primitive.ADD;
import static precert.checker.term.Primitive.ADDR_ADD;
import static precert.checker.term.Primitive.ASHL;
import static precert.checker.term.Primitive.MODULO;

import java.util.List;
import java.util.Set;

/** Rule 1, and the rules that put a template in a primitive's place. */
final class PrimitiveRules {
  private static final Set<Primitive> ASSOCIATIVE =
      Set.of(ADD, Primitive.MULTIPLY, Primitive.AND, Primitive.IOR, Primitive.XOR);
  private static final Set<Primitive> DIVISIONS =
      Set.of(Primitive.QUOTIENT, Primitive.REMAINDER, MODULO);
  private static final Set<Type> FOLDED = Set.of(Type.Base.INT, Type.Base.CHR, Type.Base.BOOL);

  private PrimitiveRules() {}

  /** {@code (O K...) ⇒ K}. No constant is an Addr or a Port, so the operands are Int or Chr. */
  static void fold(Rewrite step) {
    Primitive operator = primitive(step);
    List<Term> operands = step.at.children();
    boolean folds = operator.effect == Primitive.Effect.INVARIABLE && !operands.isEmpty();
    step.pattern(folds && FOLDED.contains(operator.result), "a primitive that folds");
    for (int i = 0; i < operands.size(); i++) {
      Type type = step.constant(operands.get(i)).type();
      step.pattern(type == operator.operands.get(i), "constants of the primitive's types");
    }
    int first = step.constant(step.at.first()).value();
    int last = step.constant(step.at.last()).value();
    step.pattern(last != 0 || !DIVISIONS.contains(operator), "a divisor other than 0");
    int value = operands.size() == 1 ? first : operator.evaluate(first, last);
    step.replace(step.make(new Constant(operator.result, value)));
  }

  /** {@code (+ 0 E) ⇒ E} and {@code (* 1 E) ⇒ E}. */
  static void identity(Rewrite step, Primitive operator, int element) {
    List<Term> operands = step.match(step.at, operator);
    step.pattern(step.integer(operands.get(0)) == element, "the identity element");
    step.replace(operands.get(1));
  }

  /** {@code (O E K) ⇒ (O K E)}. */
  static void commute(Rewrite step) {
    Primitive operator = primitive(step);
    boolean commutes = operator == Primitive.EQUAL || ASSOCIATIVE.contains(operator);
    step.pattern(commutes, "a commutative primitive");
    step.constant(step.at.last());
    step.replace(step.make(operator, step.at.last(), step.at.first()));
  }

  /** {@code (O E0 (O E1 E2)) ⇒ (O (O E0 E1) E2)}. */
  static void associate(Rewrite step) {
    Primitive operator = primitive(step);
    step.pattern(ASSOCIATIVE.contains(operator), "an associative primitive");
    List<Term> inner = step.match(step.at.last(), operator);
    step.sideEffectFree(inner.subList(1, 2));
    step.replace(
        step.make(operator, step.make(operator, step.at.first(), inner.get(0)), inner.get(1)));
  }

  /** {@code (- E k) ⇒ (+ E -k)}. */
  static void subtractConstant(Rewrite step) {
    List<Term> operands = step.match(step.at, Primitive.SUBTRACT);
    Term opposite = step.make(Constant.integer(-step.integer(operands.get(1))));
    step.replace(step.make(ADD, operands.get(0), opposite));
  }

  /** {@code (ashl (ashl E j) k) ⇒ (ashl E j+k)}. */
  static void shiftOfShift(Rewrite step) {
    List<Term> outer = step.match(step.at, ASHL);
    List<Term> inner = step.match(outer.get(0), ASHL);
    long j = step.integer(inner.get(1));
    long k = step.integer(outer.get(1));
    int sum = (int) (j + k);
    step.condition("same-direction", j * k >= 0 && sum == j + k);
    step.replace(step.make(ASHL, inner.get(0), step.make(Constant.integer(sum))));
  }

  /** {@code (O (addr+ E0 E1) E2 E...) ⇒ (O E0 (+ E1 E2) E...)}. */
  static void ofAddr(Rewrite step, Primitive operator) {
    List<Term> outer = step.match(step.at, operator);
    List<Term> inner = step.match(outer.get(0), ADDR_ADD);
    List<Term> stored = outer.subList(2, outer.size());
    if (!stored.isEmpty()) {
      step.sideEffectFree(stored);
    }
    Term index = step.make(ADD, inner.get(1), outer.get(1));
    step.replace(step.make(operator, inner.get(0), index).add(stored));
  }

  /** {@code (addr+ E 0) ⇒ E}. */
  static void addrZero(Rewrite step) {
    List<Term> operands = step.match(step.at, ADDR_ADD);
    step.pattern(step.integer(operands.get(1)) == 0, "the identity element");
    step.replace(operands.get(0));
  }

  /** {@code (O E...) ⇒ ((lambda (t...) (O t...)) E...)}. */
  static void let(Rewrite step) {
    Primitive operator = primitive(step);
    List<Term> operands = step.at.children();
    boolean compound =
        operands.stream().anyMatch(e -> e.head() == COMBINATION || e.head() == BEGIN);
    step.pattern(compound, "an operand that is a combination or a begin");
    List<Variable> temporaries = Variable.temporaries(operands.size());
    Term body = step.make(operator).add(Term.references(temporaries, step.position));
    step.replace(step.makeLet(temporaries, body, operands));
  }

  /** {@code (ashl E0 E1) ⇒ (%lower-ashl E0 E1)}, and likewise for {@code %modulo}. */
  static void lower(Rewrite step) {
    Primitive operator = primitive(step);
    step.pattern(operator == ASHL || operator == MODULO, "ashl or %modulo");
    String template = operator == ASHL ? "%lower-ashl" : "%lower-modulo";
    step.replace(step.standard.call(template, step.at.children(), step.position));
  }

  /** {@code (O E 2^k) ⇒ (O-by-power E k)}. */
  static void divideByPower(Rewrite step) {
    Primitive operator = primitive(step);
    step.pattern(DIVISIONS.contains(operator), "a division");
    int divisor = step.integer(step.at.last());
    step.pattern(divisor > 0 && Integer.bitCount(divisor) == 1, "a power of two");
    Term k = step.make(Constant.integer(Integer.numberOfTrailingZeros(divisor)));
    step.replace(
        step.standard.call(operator + "-by-power", List.of(step.at.first(), k), step.position));
  }

  private static Primitive primitive(Rewrite step) {
    if (step.at.head() instanceof Primitive primitive) {
      return primitive;
    }
    throw step.mismatch("a primitive application");
  }
}
