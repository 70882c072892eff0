package precert.tests.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.checker.symbolic.Operator.ADD;
import static precert.checker.symbolic.Operator.AND;
import static precert.checker.symbolic.Operator.ARITHMETIC_RIGHT;
import static precert.checker.symbolic.Operator.EXTEND16;
import static precert.checker.symbolic.Operator.LOGICAL_RIGHT;
import static precert.checker.symbolic.Operator.LOW16;
import static precert.checker.symbolic.Operator.LOW8;
import static precert.checker.symbolic.Operator.MULTIPLY;
import static precert.checker.symbolic.Operator.OR;
import static precert.checker.symbolic.Operator.QUOTIENT;
import static precert.checker.symbolic.Operator.ROTATE;
import static precert.checker.symbolic.Operator.SHIFT_LEFT;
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
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;

/**
 * Runs the real normaliser on operands of every shape that it tells apart, and has Z3 prove that
 * each result is the operation on those operands, for all 32-bit values of their symbols.
 */
class NormaliserTest {
  private static final Set<Operator> SHIFTS = Set.of(SHIFT_LEFT, ARITHMETIC_RIGHT, LOGICAL_RIGHT);

  private final Algebra algebra = new Algebra(new Budget(Long.MAX_VALUE, "operations"));
  private final Value a = Formulas.symbol(algebra, 'a');
  private final Value b = Formulas.symbol(algebra, 'b');
  private final Value c = Formulas.symbol(algebra, 'c');

  static Set<Operator> operations() {
    Set<Operator> operations = EnumSet.range(ADD, EXTEND16);
    operations.remove(Operator.RESULT);
    return operations;
  }

  @ParameterizedTest
  @MethodSource("operations")
  void aNormalFormHasTheValueOfItsOperation(Operator operator) throws Exception {
    Claims claims = new Claims("normalising " + operator);
    List<Value> shapes = shapes();
    for (Value left : shapes) {
      for (Value right : IS_LONG || left.isConstant() ? shapes : fewShapes()) {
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
          claim(claims, shift, algebra.apply(shift, a, j), algebra.constant(k));
        }
      }
    }
    claims.assertProved();
  }

  @Test
  void twoShiftsMakeARotationOnlyWhereTheyMeet() throws Exception {
    Claims claims = new Claims("rotations");
    for (int k = 1; k < 32; k++) {
      for (int gap = -1; gap <= 1; gap++) {
        Value left = algebra.apply(SHIFT_LEFT, a, k);
        claim(claims, k % 2 == 0 ? OR : XOR, left, algebra.apply(LOGICAL_RIGHT, a, 32 - k + gap));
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
  void valuesWhoseLowPartsAreEquatedHaveThem() throws Exception {
    Claims claims = new Claims("low parts");
    Facts none = new Facts(algebra);
    for (Size size : List.of(Size.BYTE, Size.HALF)) {
      for (Value left : shapes()) {
        for (Value right : shapes()) {
          if (none.equate(left, right, size)) {
            String shift = word(32 - size.bits);
            claims.addEqual(
                shiftLeft(Formulas.of(left), shift), shiftLeft(Formulas.of(right), shift));
          }
        }
      }
    }
    claims.assertProved();
  }

  @Test
  void formsThatOnlyLookAlikeAreRefuted() throws Exception {
    Value[][] pairs = {
      {algebra.apply(LOGICAL_RIGHT, algebra.apply(SHIFT_LEFT, a, 1), 1), a},
      {algebra.apply(ARITHMETIC_RIGHT, a, 32), Value.ZERO},
      {algebra.apply(LOW8, algebra.apply(AND, a, 0x1ff), b), algebra.apply(AND, b, 0xff)},
      {algebra.apply(MULTIPLY, algebra.apply(ADD, a, 1), b), algebra.apply(MULTIPLY, a, b)},
      {algebra.load(Size.WORD, a, 0), algebra.load(Size.WORD, a, 1)},
    };
    Claims claims = new Claims("unequal forms");
    for (Value[] pair : pairs) {
      assertThat(pair[0]).isNotSameAs(pair[1]);
      claims.add(call("=", Formulas.of(pair[0]), Formulas.of(pair[1])));
    }
    claims.assertRefuted();
  }

  private void claim(Claims claims, Operator operator, Value left, Value right) {
    String x = Formulas.of(left);
    String y = Formulas.of(right);
    String meant =
        operator == SHIFT_LEFT && right.isConstant()
            ? shiftLeft(x, y)
            : call(Formulas.function(operator), x, y);
    claims.addEqual(Formulas.of(algebra.apply(operator, left, right)), meant);
  }

  private static String shiftLeft(String word, String count) {
    return call("$*", word, call("$shift-left", word(1), count));
  }

  /** Enough for a second operand to take each way through the normaliser. */
  private List<Value> fewShapes() {
    Value sum = algebra.apply(ADD, algebra.combine(algebra.combine(a, 3, b), -1, c), 5);
    Value longSum = algebra.combine(sum, 1, Formulas.symbol(algebra, 'd'));
    return List.of(
        Value.ZERO,
        algebra.constant(-1),
        algebra.constant(0x1f0),
        algebra.constant(17),
        b,
        longSum);
  }

  private List<Value> shapes() {
    List<Value> shapes = new ArrayList<>(fewShapes());
    shapes.add(algebra.constant(0xff));
    shapes.add(a);
    shapes.add(algebra.apply(ADD, algebra.combine(a, -1, b), -5));
    shapes.add(algebra.apply(MULTIPLY, a, b));
    shapes.add(algebra.apply(AND, a, 0xff));
    shapes.add(algebra.apply(AND, a, 0x10f));
    shapes.add(algebra.apply(AND, a, b));
    shapes.add(algebra.apply(ARITHMETIC_RIGHT, a, 20));
    shapes.add(algebra.apply(LOGICAL_RIGHT, a, 20));
    shapes.add(algebra.apply(LOW16, a, 0));
    shapes.add(algebra.apply(LOW16, a, b));
    shapes.add(algebra.apply(ROTATE, a, 16));
    shapes.add(algebra.apply(MULTIPLY, algebra.apply(ROTATE, a, 16), 2));
    if (IS_LONG) {
      IntStream.of(1, 16, 31, 32, 64, 0x100, 0xffff, Integer.MIN_VALUE, Integer.MAX_VALUE)
          .forEach(k -> shapes.add(algebra.constant(k)));
      shapes.add(algebra.apply(MULTIPLY, a, Integer.MIN_VALUE));
      shapes.add(algebra.apply(ADD, algebra.apply(AND, a, 0xff), 1));
      shapes.add(algebra.apply(AND, a, -0x100));
      shapes.add(algebra.apply(OR, a, 0x0f));
      shapes.add(algebra.apply(XOR, a, b));
      shapes.add(algebra.apply(LOGICAL_RIGHT, a, b));
      shapes.add(algebra.apply(LOW8, a, b));
      shapes.add(algebra.apply(EXTEND16, a, 0));
      shapes.add(algebra.apply(ROTATE, algebra.combine(a, 1, b), 5));
      shapes.add(algebra.apply(QUOTIENT, a, b));
      shapes.add(algebra.load(Size.BYTE, a, 0));
    }
    return shapes;
  }
}
