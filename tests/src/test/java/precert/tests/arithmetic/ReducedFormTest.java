package precert.tests.arithmetic;

import static precert.checker.symbolic.Operator.AND;
import static precert.checker.symbolic.Operator.ARITHMETIC_RIGHT;
import static precert.checker.symbolic.Operator.EXTEND16;
import static precert.checker.symbolic.Operator.EXTEND8;
import static precert.checker.symbolic.Operator.LOGICAL_RIGHT;
import static precert.checker.symbolic.Operator.LOW16;
import static precert.checker.symbolic.Operator.LOW8;
import static precert.checker.symbolic.Operator.MULTIPLY;
import static precert.checker.symbolic.Operator.OR;
import static precert.checker.symbolic.Operator.QUOTIENT;
import static precert.checker.symbolic.Operator.REMAINDER;
import static precert.checker.symbolic.Operator.ROTATE;
import static precert.checker.symbolic.Operator.SHIFT_LEFT;
import static precert.checker.symbolic.Operator.XOR;
import static precert.tests.arithmetic.Claims.IS_LONG;
import static precert.tests.arithmetic.Claims.call;
import static precert.tests.arithmetic.Claims.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import precert.checker.refusal.Budget;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;

/**
 * Runs the real reducer and the real interval arithmetic, and has Z3 prove each result for all
 * 32-bit values that the facts allow.
 */
class ReducedFormTest {
  /** Facts as the checker holds them, and as they were meant. */
  private record Known(Facts facts, String meant) {
    Known and(Condition condition) {
      return new Known(facts.and(condition), call("and", meant, Formulas.of(condition)));
    }

    String implies(String formula) {
      return call("=>", meant, formula);
    }
  }

  private final Algebra algebra = new Algebra(new Budget(Long.MAX_VALUE, "operations"));
  private final Value a = Formulas.symbol(algebra, 'a');
  private final Value b = Formulas.symbol(algebra, 'b');
  private final Value c = Formulas.symbol(algebra, 'c');
  private final Known nothing = new Known(new Facts(algebra), "true");

  @Test
  void aReducedFormHasItsNormalFormsValue() throws Exception {
    Claims claims = new Claims("reduced forms");
    List<UnaryOperator<Value>> operations = operations();
    int turn = 0;
    for (Known known : situations()) {
      for (UnaryOperator<Value> inner : operations) {
        claimReduction(claims, known, inner.apply(a));
        for (UnaryOperator<Value> outer : operations) {
          if (IS_LONG || turn++ % 13 == 0) {
            claimReduction(claims, known, outer.apply(inner.apply(a)));
          }
        }
      }
    }
    claims.assertProved();
  }

  @Test
  void aConstantMayMoveThroughAShift() throws Exception {
    Claims claims = new Claims("constants and shifts");
    Value half = algebra.apply(AND, a, 0xffff);
    for (int constant : new int[] {5, -5, 0x8000, 0x18000, Integer.MIN_VALUE}) {
      for (Value inner : List.of(a, half, algebra.apply(LOGICAL_RIGHT, half, 3))) {
        for (int count : new int[] {4, 15, 17, 31}) {
          Value shifted = algebra.apply(LOGICAL_RIGHT, algebra.plus(inner, constant), count);
          claimReduction(claims, nothing, shifted);
          claimReduction(claims, nothing, algebra.apply(AND, shifted, 1));
        }
      }
    }
    claims.assertProved();
  }

  @Test
  void narrowProductsAndDivisionsAreTheWideOnes() throws Exception {
    Claims claims = new Claims("products and divisions");
    Value product =
        algebra.apply(MULTIPLY, algebra.apply(AND, a, 0xf), algebra.apply(AND, b, 0xff));
    claimReduction(claims, nothing, algebra.apply(AND, product, 0xf));
    for (Known known : situations()) {
      for (int divisor : new int[] {1, 8, 1 << 30, Integer.MIN_VALUE}) {
        claimReduction(claims, known, algebra.apply(QUOTIENT, a, divisor));
        claimReduction(claims, known, algebra.apply(REMAINDER, a, divisor));
      }
    }
    claims.assertProved();
  }

  @Test
  void aValueLiesInItsRange() throws Exception {
    Claims claims = new Claims("ranges");
    for (Known known : situations()) {
      operations().forEach(operation -> claimRange(claims, known, operation.apply(a)));
    }
    int[][] ends = {{0, 9}, {-7, 5}, {2, 30}, {-20, -3}};
    for (int[] left : ends) {
      for (int[] right : ends) {
        Known known = between(between(nothing, a, left[0], left[1]), b, right[0], right[1]);
        for (Operator operator :
            List.of(MULTIPLY, QUOTIENT, REMAINDER, SHIFT_LEFT, LOGICAL_RIGHT)) {
          claimRange(claims, known, algebra.apply(operator, a, b));
        }
      }
    }
    claims.assertProved();
  }

  @Test
  void whatAnIntervalSaysOfAnOperandIsTrue() throws Exception {
    Claims claims = new Claims("restated intervals");
    for (Known known : situations()) {
      for (UnaryOperator<Value> operation : operations()) {
        Known more = between(known, operation.apply(a), 0, 9);
        claimRange(claims, more, a);
        if (IS_LONG) {
          claimRange(claims, more, b);
          claimRange(claims, between(known, operation.apply(a), 4, -1), a);
        }
      }
    }
    claims.assertProved();
  }

  @Test
  void whatFollowsFromAnOrderIsTrue() throws Exception {
    Claims claims = new Claims("orders");
    for (Known situation : situations()) {
      for (boolean signed : new boolean[] {true, false}) {
        Condition less = Condition.less(algebra, a, b, signed);
        for (Condition order : List.of(less, less.not())) {
          Known known = between(situation.and(order), algebra.minus(b, a), 3, -3);
          claimRange(claims, known, a);
          claimRange(claims, known, b);
          claims.add(known.implies(ordersDecided(known.facts)));
        }
      }
    }
    claims.assertProved();
  }

  @Test
  void aLoadAfterAStoreIsWhatMemoryThenHolds() throws Exception {
    Claims claims = new Claims("loads");
    for (Size stored : Size.values()) {
      Facts facts = nothing.facts.and(0, new Facts.Store(stored, a, b));
      for (Size loaded : Size.values()) {
        for (int distance = -4; distance <= 4; distance++) {
          Value address = algebra.plus(a, distance);
          Value reduced = facts.reduce(algebra.load(loaded, address, 1));
          String at = Formulas.of(address);
          String after = call("store" + stored.bytes, "memory", "a", "b");
          String sizeAt = "$" + loaded.name().toLowerCase(Locale.ROOT) + "-at";
          String before =
              call("=", call(sizeAt, at, word(0)), call("load" + loaded.bytes, "memory", at));
          String now = call("load" + loaded.bytes, after, at);
          String meant = call("and", before, call("=", call(sizeAt, at, word(1)), now));
          claims.add(call("=>", meant, call("=", Formulas.of(reduced), now)));
        }
      }
    }
    claims.assertProved();
  }

  @Test
  void aReductionUnderOtherFactsIsRefuted() throws Exception {
    Value sum = algebra.apply(LOW16, a, algebra.plus(a, 1));
    String equal =
        call("=", Formulas.of(sum), Formulas.of(between(nothing, a, 0, 65534).facts.reduce(sum)));
    new Claims("wider facts").add(between(nothing, a, 0, 65535).implies(equal)).assertRefuted();
  }

  private String ordersDecided(Facts facts) {
    List<String> said = new ArrayList<>(List.of("true"));
    for (int up = -1; up <= 3; up++) {
      for (int down = -1; down <= 3; down++) {
        Value x = algebra.plus(a, up);
        Value y = algebra.plus(b, -down);
        for (boolean signed : new boolean[] {true, false}) {
          for (Condition question :
              List.of(
                  Condition.less(algebra, x, y, signed), Condition.less(algebra, y, x, signed))) {
            Optional<Boolean> truth = facts.truthInHindsight(question);
            truth.ifPresent(holds -> said.add(Formulas.of(holds ? question : question.not())));
          }
        }
      }
    }
    return call("and", said.toArray(String[]::new));
  }

  private static void claimReduction(Claims claims, Known known, Value value) {
    Value reduced = known.facts.reduce(value);
    if (reduced != value) {
      claims.add(known.implies(call("=", Formulas.of(value), Formulas.of(reduced))));
    }
  }

  /** The least and the greatest signed word that the facts allow. */
  private void claimRange(Claims claims, Known known, Value value) {
    for (Value side : List.of(value, algebra.minus(algebra.constant(-1), value))) {
      int least = known.facts.least(side, Integer.MIN_VALUE).orElse(Integer.MAX_VALUE);
      if (least > Integer.MIN_VALUE) {
        claims.add(known.implies(call("bvsge", Formulas.of(side), word(least))));
      }
    }
  }

  private List<Known> situations() {
    return List.of(
        nothing,
        between(between(nothing, a, 0, 255), b, 0, 65535),
        between(between(nothing, a, -100, 100), b, -32768, 32767),
        between(between(nothing, a, 0x10000, 0x1ffff), b, 0, 15),
        between(between(nothing, a, 0x7fffff00, 0x80000010), b, 1, Integer.MAX_VALUE));
  }

  private static Known between(Known known, Value value, int low, int high) {
    return known.and(Condition.between(value, low, high));
  }

  private List<UnaryOperator<Value>> operations() {
    List<UnaryOperator<Value>> operations = new ArrayList<>();
    IntStream.of(0xff, 0xffff, 0xff00, -0x10000, 0x0f0f, Integer.MIN_VALUE)
        .forEach(mask -> operations.add(x -> algebra.apply(AND, x, mask)));
    for (Operator shift : List.of(SHIFT_LEFT, LOGICAL_RIGHT, ARITHMETIC_RIGHT, ROTATE)) {
      IntStream.of(3, 16, 24).forEach(count -> operations.add(x -> algebra.apply(shift, x, count)));
    }
    for (Operator operator : List.of(Operator.ADD, AND, OR, XOR, LOW8, LOW16)) {
      operations.add(x -> algebra.apply(operator, x, b));
    }
    for (Operator merge : List.of(LOW8, LOW16)) {
      operations.add(x -> algebra.apply(merge, c, x));
      operations.add(x -> algebra.apply(merge, x, algebra.apply(XOR, x, b)));
      operations.add(x -> algebra.apply(merge, x, algebra.apply(AND, x, 0x3c)));
    }
    operations.add(x -> algebra.apply(EXTEND8, x, 0));
    operations.add(x -> algebra.apply(EXTEND16, x, 0));
    operations.add(x -> algebra.apply(XOR, x, 0xffff));
    operations.add(x -> algebra.plus(algebra.times(-1, x), 0x8030));
    operations.add(x -> algebra.apply(SHIFT_LEFT, x, algebra.apply(LOW8, c, b)));
    operations.add(x -> algebra.apply(ARITHMETIC_RIGHT, x, b));
    return operations;
  }
}
