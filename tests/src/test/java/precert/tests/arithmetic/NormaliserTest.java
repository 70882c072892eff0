package precert.tests.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.checker.symbolic.Operator.ADD;
import static precert.checker.symbolic.Operator.AND;
import static precert.checker.symbolic.Operator.ARITHMETIC_RIGHT;
import static precert.checker.symbolic.Operator.EXTEND;
import static precert.checker.symbolic.Operator.LOGICAL_RIGHT;
import static precert.checker.symbolic.Operator.LOW16;
import static precert.checker.symbolic.Operator.LOW8;
import static precert.checker.symbolic.Operator.MULTIPLY;
import static precert.checker.symbolic.Operator.OR;
import static precert.checker.symbolic.Operator.QUOTIENT;
import static precert.checker.symbolic.Operator.SHIFT_LEFT;
import static precert.checker.symbolic.Operator.SWAP;
import static precert.checker.symbolic.Operator.XOR;
import static precert.tests.arithmetic.Claims.IS_LONG;
import static precert.tests.arithmetic.Claims.call;
import static precert.tests.arithmetic.Claims.word;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import precert.checker.refusal.Budget;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;

/**
 * Runs the real normaliser on operands of every shape that it tells apart, and has Z3 prove that
 * each result is the operation on those operands, for all 32-bit values of their symbols.
 */
class NormaliserTest {
  private static final Set<Operator> SHIFTS = Set.of(SHIFT_LEFT, ARITHMETIC_RIGHT, LOGICAL_RIGHT);

  private final Terms terms = new Terms(new Budget(Long.MAX_VALUE, "operations"));
  private final Term a = terms.symbol("a");
  private final Term b = terms.symbol("b");
  private final Term c = terms.symbol("c");

  static Set<Operator> operations() {
    Set<Operator> operations = EnumSet.range(ADD, EXTEND);
    operations.remove(Operator.RESULT);
    return operations;
  }

  @ParameterizedTest
  @MethodSource("operations")
  void aNormalFormHasTheValueOfItsOperation(Operator operator) throws Exception {
    Claims claims = new Claims("normalising " + operator);
    List<Term> shapes = shapes();
    for (Term left : shapes) {
      for (Term right : IS_LONG || left.isConstant() ? shapes : fewShapes()) {
        claim(claims, operator, left, right);
      }
    }
    claims.assertProved();
  }

  @Test
  void aShiftOfAShiftIsRightForEveryCount() throws Exception {
    Claims claims = new Claims("normalising shifts");
    int[] inner = IS_LONG ? IntStream.range(0, 32).toArray() : new int[] {0, 17};
    for (Operator shift : operations().stream().filter(SHIFTS::contains).toList()) {
      for (int j : inner) {
        for (int k = 0; k <= 64; k++) {
          claim(claims, shift, terms.apply(shift, a, j), terms.constant(k));
        }
      }
    }
    claims.assertProved();
  }

  /** The lemma by which {@link #claim} states a left shift as a product. */
  @Test
  void aLeftShiftMultipliesByAPowerOfTwo() throws Exception {
    Claims claims = new Claims("left shifts");
    claims.add("(= ($shift-left a k) ($shift-left a (bvand k #x0000003f)))");
    for (int k = 0; k < 64; k++) {
      claims.addEqual(call("$shift-left", "a", word(k)), shiftLeft("a", word(k)));
    }
    claims.assertProved();
  }

  @Test
  void storedBytesAreComparedByTheirLowBytesAlone() throws Exception {
    Claims claims = new Claims("bytes");
    for (Term shape : shapes()) {
      claims.addEqual(
          Formulas.of(terms.lowByteOnTop(shape)), shiftLeft(Formulas.of(shape), word(24)));
      String unsigned = call("$low8", word(0), call("$byte-at", Formulas.of(shape), word(3)));
      claims.addEqual(Formulas.of(terms.load(true, shape, 3)), unsigned);
    }
    claims.assertProved();
  }

  @Test
  void formsThatOnlyLookAlikeAreRefuted() throws Exception {
    Term[][] pairs = {
      {terms.apply(LOGICAL_RIGHT, terms.apply(SHIFT_LEFT, a, 1), 1), a},
      {terms.apply(ARITHMETIC_RIGHT, a, 32), Term.ZERO},
      {terms.apply(LOW8, terms.apply(AND, a, 0x1ff), b), terms.apply(AND, b, 0xff)},
      {terms.apply(MULTIPLY, terms.apply(ADD, a, 1), b), terms.apply(MULTIPLY, a, b)},
      {terms.load(false, a, 0), terms.load(false, a, 1)},
    };
    Claims claims = new Claims("unequal forms");
    for (Term[] pair : pairs) {
      assertThat(pair[0]).isNotSameAs(pair[1]);
      claims.add(call("=", Formulas.of(pair[0]), Formulas.of(pair[1])));
    }
    claims.assertRefuted();
  }

  private void claim(Claims claims, Operator operator, Term left, Term right) {
    String x = Formulas.of(left);
    String y = Formulas.of(right);
    String meant =
        operator == SHIFT_LEFT && right.isConstant()
            ? shiftLeft(x, y)
            : call(Formulas.function(operator), x, y);
    claims.addEqual(Formulas.of(terms.apply(operator, left, right)), meant);
  }

  private static String shiftLeft(String word, String count) {
    return call("$*", word, call("$shift-left", word(1), count));
  }

  /** Enough for a second operand to take each way through the normaliser. */
  private List<Term> fewShapes() {
    Term sum = terms.apply(ADD, terms.combine(terms.combine(a, 3, b), -1, c), 5);
    Term longSum = terms.combine(sum, 1, terms.symbol("d"));
    return List.of(
        Term.ZERO, terms.constant(-1), terms.constant(0x1f0), terms.constant(17), b, longSum);
  }

  private List<Term> shapes() {
    List<Term> shapes = new ArrayList<>(fewShapes());
    shapes.add(terms.constant(0xff));
    shapes.add(a);
    shapes.add(terms.apply(ADD, terms.combine(a, -1, b), -5));
    shapes.add(terms.apply(MULTIPLY, a, b));
    shapes.add(terms.apply(AND, a, 0xff));
    shapes.add(terms.apply(AND, a, 0x10f));
    shapes.add(terms.apply(AND, a, b));
    shapes.add(terms.apply(ARITHMETIC_RIGHT, a, 20));
    shapes.add(terms.apply(LOGICAL_RIGHT, a, 20));
    shapes.add(terms.apply(LOW16, a, 0));
    shapes.add(terms.apply(LOW16, a, b));
    shapes.add(terms.apply(SWAP, a, 0));
    shapes.add(terms.apply(MULTIPLY, terms.apply(SWAP, a, 0), 2));
    if (IS_LONG) {
      IntStream.of(1, 16, 31, 32, 64, 0x100, 0xffff, Integer.MIN_VALUE, Integer.MAX_VALUE)
          .forEach(k -> shapes.add(terms.constant(k)));
      shapes.add(terms.apply(MULTIPLY, a, Integer.MIN_VALUE));
      shapes.add(terms.apply(ADD, terms.apply(AND, a, 0xff), 1));
      shapes.add(terms.apply(AND, a, -0x100));
      shapes.add(terms.apply(OR, a, 0x0f));
      shapes.add(terms.apply(XOR, a, b));
      shapes.add(terms.apply(LOGICAL_RIGHT, a, b));
      shapes.add(terms.apply(LOW8, a, b));
      shapes.add(terms.apply(EXTEND, a, 0));
      shapes.add(terms.apply(SWAP, terms.combine(a, 1, b), 0));
      shapes.add(terms.apply(QUOTIENT, a, b));
      shapes.add(terms.load(true, a, 0));
    }
    return shapes;
  }
}
