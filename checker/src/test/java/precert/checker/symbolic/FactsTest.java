package precert.checker.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import precert.checker.refusal.Budget;

class FactsTest {
  private static final int ROUNDS = Boolean.getBoolean("precert.long") ? 50_000 : 1000;

  private final Random random = new Random(2);
  private final Algebra algebra = new Algebra(new Budget(Long.MAX_VALUE, "operations"));
  private final Value x = Words.symbol(algebra, "x");
  private final Value y = Words.symbol(algebra, "y");
  private final Facts nothing = new Facts(algebra);

  @Test
  void aConditionHoldsExactlyWhenItsComparisonDoes() {
    for (int round = 0; round < 10 * ROUNDS; round++) {
      Words words = new Words(Map.of("x", Words.any(random), "y", Words.any(random)));
      Value left = shifted(random.nextBoolean() ? Value.ZERO : x);
      Value right = shifted(random.nextBoolean() ? Value.ZERO : y);
      int a = words.value(left);
      int b = words.value(right);
      assertEquals(a == b, words.holds(Condition.equal(algebra, left, right)));
      assertEquals(a < b, words.holds(Condition.less(algebra, left, right, true)));
      assertEquals(
          Integer.compareUnsigned(a, b) >= 0,
          words.holds(Condition.less(algebra, left, right, false).not()));
    }
  }

  @Test
  void neverRefutesWhatIsTrue() {
    Value top = algebra.apply(Operator.SHIFT_LEFT, y, 31);
    List<Value> bases =
        List.of(
            x, y, algebra.combine(x, -1, y), top, algebra.combine(top, 3, x), mask(-2), mask(255));
    for (int round = 0; round < ROUNDS; round++) {
      Words words = new Words(Map.of("x", Words.any(random), "y", Words.any(random)));
      Facts facts = nothing;
      for (int step = 0; step < 30; step++) {
        Value left = shifted(bases.get(random.nextInt(bases.size())));
        Value right = shifted(random.nextInt(3) > 0 ? Value.ZERO : bases.get(random.nextInt(3)));
        Condition any = comparison(left, right);
        Condition truth = words.holds(any) ? any : any.not();
        assertTrue(facts.allows(truth), truth::toString);
        facts = facts.and(truth);
        assertFalse(facts.allows(truth.not()), truth::toString);
      }
      assertFalse(facts.areContradictory());
    }
  }

  @Test
  void keepsTheExactSetOfABase() {
    Value base = mask(63);
    for (int round = 0; round < ROUNDS / 5; round++) {
      List<Integer> possible = new ArrayList<>(IntStream.range(0, 64).boxed().toList());
      Facts facts = nothing;
      for (int step = 0; step < 12; step++) {
        Condition condition = comparison(shifted(base), shifted(Value.ZERO));
        List<Integer> kept =
            possible.stream().filter(n -> new Words(Map.of("x", n)).holds(condition)).toList();
        assertEquals(!kept.isEmpty(), facts.allows(condition), condition::toString);
        assertEquals(kept.isEmpty() || kept.equals(possible), facts.truth(condition).isPresent());
        if (!kept.isEmpty()) {
          facts = facts.and(condition);
          possible = kept;
        }
        assertEquals(possible, allowedValues(facts, base));
      }
    }
  }

  @Test
  void anOrderDecidesNothingThatMayWrap() {
    Facts facts = nothing.and(Condition.less(algebra, x, y, true));
    assertTrue(facts.proves(Condition.less(algebra, x, y, true)));
    assertEquals(Optional.empty(), facts.truth(Condition.less(algebra, x, y, false)));
    assertEquals(
        Optional.empty(), facts.truth(Condition.less(algebra, algebra.plus(x, 1), y, true)));
    assertEquals(
        Optional.empty(), facts.truth(Condition.less(algebra, algebra.plus(x, -1), y, true)));
  }

  @Test
  void equatesTermsWhoseDifferenceIsZero() {
    Facts facts = nothing.and(Condition.equal(algebra, x, y));
    assertTrue(facts.equate(algebra.apply(Operator.ADD, y, 1), algebra.apply(Operator.ADD, x, 1)));
    assertFalse(facts.equate(x, algebra.apply(Operator.ADD, y, 1)));
    assertFalse(nothing.equate(x, y));
  }

  @Test
  void findsTheLeastWordFromAnyOther() {
    assertEquals(List.of(0, 1, 2, 3), allowedValues(nothing, mask(3)));
    assertEquals(
        List.of(-3, -2, -1, 0), allowedValues(nothing, algebra.combine(Value.ZERO, -1, mask(3))));
    assertEquals(List.of(-7), allowedValues(nothing, algebra.constant(-7)));
    Value wrapping = algebra.apply(Operator.ADD, mask(1), Integer.MAX_VALUE);
    assertEquals(List.of(Integer.MIN_VALUE, Integer.MAX_VALUE), allowedValues(nothing, wrapping));
    assertEquals(OptionalInt.of(5), nothing.least(x, 5));
    assertEquals(OptionalInt.of(5), nothing.least(algebra.constant(5), 5));
    assertEquals(OptionalInt.empty(), nothing.least(x, 1L << 31));
  }

  private static List<Integer> allowedValues(Facts facts, Value term) {
    List<Integer> words = new ArrayList<>();
    OptionalInt word = facts.least(term, Integer.MIN_VALUE);
    for (; word.isPresent(); word = facts.least(term, word.getAsInt() + 1L)) {
      words.add(word.getAsInt());
    }
    return words;
  }

  private Value mask(int bits) {
    return algebra.apply(Operator.AND, x, bits);
  }

  private Value shifted(Value base) {
    int offset = random.nextBoolean() ? Words.any(random) : random.nextInt(80) - 40;
    return algebra.combine(algebra.constant(offset), random.nextBoolean() ? 1 : -1, base);
  }

  private Condition comparison(Value a, Value b) {
    boolean flipped = random.nextBoolean();
    Value left = flipped ? b : a;
    Value right = flipped ? a : b;
    int kind = random.nextInt(3);
    Condition condition =
        kind == 0
            ? Condition.equal(algebra, left, right)
            : Condition.less(algebra, left, right, kind == 1);
    return random.nextBoolean() ? condition : condition.not();
  }
}
