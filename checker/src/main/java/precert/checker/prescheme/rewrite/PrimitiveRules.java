package precert.checker.prescheme.rewrite;

import static precert.checker.prescheme.term.Primitive.ADD;
import static precert.checker.prescheme.term.Primitive.ADDR_ADD;
import static precert.checker.prescheme.term.Primitive.ASHL;

import java.util.List;
import java.util.Set;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;

/** Rule 1, and the other rules at a primitive application. */
final class PrimitiveRules {
  private static final Set<Primitive> ASSOCIATIVE =
      Set.of(ADD, Primitive.MULTIPLY, Primitive.AND, Primitive.IOR, Primitive.XOR);
  private static final Set<Primitive> DIVISIONS =
      Set.of(Primitive.QUOTIENT, Primitive.REMAINDER, Primitive.MODULO);
  private static final Set<Primitive> CONVERSIONS =
      Set.of(Primitive.INTEGER_TO_CHAR, Primitive.CHAR_TO_INTEGER);
  private static final String TYPED = "constants of the primitive's types";

  private PrimitiveRules() {}

  /** {@code (O K...) ⇒ K}. */
  static void fold(Step step) {
    Primitive operator = primitive(step);
    boolean folds = operator.isArithmetic() || CONVERSIONS.contains(operator);
    step.pattern(folds || operator == Primitive.EQ, "a primitive that folds");
    List<Constant> operands = step.at.children().stream().map(step::constant).toList();
    step.replace(
        step.make(new Constant((Type.Base) operator.result, word(step, operator, operands))));
  }

  private static int word(Step step, Primitive operator, List<Constant> operands) {
    Constant first = operands.get(0);
    if (operator == Primitive.EQ) {
      step.pattern(
          first.type() == operands.get(1).type() && first.type() != Type.Base.STRING, TYPED);
      return first.equals(operands.get(1)) ? 1 : 0;
    }
    step.pattern(operands.stream().map(Constant::type).toList().equals(operator.operands), TYPED);
    if (CONVERSIONS.contains(operator)) {
      return first.value();
    }
    int second = operands.get(1).value();
    step.pattern(second != 0 || !DIVISIONS.contains(operator), "a divisor other than 0");
    return operator.evaluate(first.value(), second);
  }

  /** {@code (+ 0 E) ⇒ E}. */
  static void addZero(Step step) {
    identity(step, step.match(step.at, ADD).get(0), 0, step.at.last());
  }

  /** {@code (* 1 E) ⇒ E}. */
  static void multiplyOne(Step step) {
    identity(step, step.match(step.at, Primitive.MULTIPLY).get(0), 1, step.at.last());
  }

  /** {@code (addr+ E 0) ⇒ E}. */
  static void addrZero(Step step) {
    identity(step, step.match(step.at, ADDR_ADD).get(1), 0, step.at.first());
  }

  private static void identity(Step step, Term operand, int element, Term other) {
    step.pattern(step.integer(operand) == element, "the identity element");
    step.replace(other);
  }

  /** {@code (O E K) ⇒ (O K E)}. */
  static void commute(Step step) {
    Primitive operator = primitive(step);
    step.pattern(
        operator == Primitive.EQUAL || ASSOCIATIVE.contains(operator), "a commutative primitive");
    step.constant(step.at.last());
    step.replace(step.make(operator, step.at.last(), step.at.first()));
  }

  /** {@code (O E0 (O E1 E2)) ⇒ (O (O E0 E1) E2)}. */
  static void associate(Step step) {
    Primitive operator = primitive(step);
    step.pattern(ASSOCIATIVE.contains(operator), "an associative primitive");
    List<Term> inner = step.match(step.at.last(), operator);
    step.sideEffectFree(List.of(inner.get(1)));
    Term left = step.make(operator, step.at.first(), inner.get(0));
    step.replace(step.make(operator, left, inner.get(1)));
  }

  /** {@code (- E k) ⇒ (+ E -k)}. */
  static void subtractConstant(Step step) {
    int k = step.integer(step.match(step.at, Primitive.SUBTRACT).get(1));
    step.replace(step.make(ADD, step.at.first(), step.make(Constant.integer(-k))));
  }

  /** {@code (ashl (ashl E j) k) ⇒ (ashl E j+k)}. */
  static void shiftOfShift(Step step) {
    List<Term> inner = step.match(step.match(step.at, ASHL).get(0), ASHL);
    long j = step.integer(inner.get(1));
    long k = step.integer(step.at.last());
    step.condition("same-direction", j * k >= 0 && (int) (j + k) == j + k);
    step.replace(step.make(ASHL, inner.get(0), step.make(Constant.integer((int) (j + k)))));
  }

  /** {@code (addr+ (addr+ E0 E1) E2) ⇒ (addr+ E0 (+ E1 E2))}. */
  static void addrOfAddr(Step step) {
    ofAddr(step, step.match(step.at, ADDR_ADD));
  }

  /** {@code (vector-ref (addr+ E0 E1) E2) ⇒ (vector-ref E0 (+ E1 E2))}. */
  static void refOfAddr(Step step) {
    ofAddr(step, step.match(step.at, Primitive.VECTOR_REF));
  }

  /** {@code (vector-set! (addr+ E0 E1) E2 E3) ⇒ (vector-set! E0 (+ E1 E2) E3)}. */
  static void setOfAddr(Step step) {
    List<Term> operands = step.match(step.at, Primitive.VECTOR_SET);
    step.sideEffectFree(List.of(operands.get(2)));
    ofAddr(step, operands);
  }

  private static void ofAddr(Step step, List<Term> outer) {
    List<Term> inner = step.match(outer.get(0), ADDR_ADD);
    Term index = step.make(ADD, inner.get(1), outer.get(1));
    step.replace(
        step.make(step.at.head(), inner.get(0), index).add(outer.subList(2, outer.size())));
  }

  /** {@code (%result (values E...) n k) ⇒ Ek}. */
  static void resultOfValues(Step step) {
    List<Term> operands = step.match(step.at, Primitive.RESULT);
    List<Term> results = step.match(operands.get(0), Primitive.VALUES);
    step.pattern(step.integer(operands.get(1)) == results.size(), "that number of results");
    int k = step.integer(operands.get(2));
    step.pattern(0 <= k && k < results.size(), "a result of that index");
    step.sideEffectFree(results);
    step.replace(results.get(k));
  }

  /** {@code (O E...) ⇒ ((lambda (t...) (O t...)) E...)}. */
  static void primitiveLet(Step step) {
    Primitive operator = primitive(step);
    List<Term> operands = step.match(step.at, operator);
    List<Head> heads = operands.stream().map(Term::head).toList();
    boolean compound = heads.contains(Head.Form.COMBINATION) || heads.contains(Head.Form.BEGIN);
    step.pattern(compound, "an operand that is a combination or a begin");
    List<Variable> t = Variable.temporaries(operands.size());
    step.replaceByLet(t, step.make(operator).add(Term.references(t, step.at.position())), operands);
  }

  /** {@code (ashl E0 E1) ⇒ (%lower-ashl E0 E1)}, and likewise for {@code %modulo}. */
  static void lower(Step step) {
    Head head = step.at.head();
    step.pattern(head == ASHL || head == Primitive.MODULO, "ashl or %modulo");
    replaceByTemplate(step, head == ASHL ? "%lower-ashl" : "%lower-modulo", step.at.children());
  }

  /** {@code (O E 2^k) ⇒ (O-by-power E k)}. */
  static void divideByPower(Step step) {
    Primitive operator = primitive(step);
    step.pattern(DIVISIONS.contains(operator), "a division");
    int divisor = step.integer(step.at.last());
    step.pattern(divisor > 0 && Integer.bitCount(divisor) == 1, "a power of two");
    Term k = step.make(Constant.integer(Integer.numberOfTrailingZeros(divisor)));
    replaceByTemplate(step, operator + "-by-power", List.of(step.at.first(), k));
  }

  private static void replaceByTemplate(Step step, String template, List<Term> operands) {
    step.replace(step.standard.call(template, operands, step.at.position()));
  }

  private static Primitive primitive(Step step) {
    return step.match(step.at, Primitive.class, "a primitive application");
  }
}
