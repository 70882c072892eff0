package precert.checker.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import precert.checker.refusal.Budget;

class FactsTest {
  private static final int ROUNDS = Boolean.getBoolean("precert.long") ? 50_000 : 1000;

  private final Random random = new Random(2);
  private final Terms terms = new Terms(new Budget(ROUNDS * 2000L, "operations"));
  private final Term x = terms.symbol("x");
  private final Term y = terms.symbol("y");
  private final Facts nothing = new Facts(terms);

  @Test
  void aConditionHoldsExactlyWhenItsComparisonDoes() {
    for (int round = 0; round < 10 * ROUNDS; round++) {
      Words words = new Words(Map.of("x", Words.any(random), "y", Words.any(random)));
      Term left = shifted(random.nextBoolean() ? Term.ZERO : x);
      Term right = shifted(random.nextBoolean() ? Term.ZERO : y);
      int a = words.value(left);
      int b = words.value(right);
      assertEquals(a == b, words.holds(Condition.equal(terms, left, right)));
      assertEquals(a < b, words.holds(Condition.less(terms, left, right, true)));
      assertEquals(
          Integer.compareUnsigned(a, b) >= 0,
          words.holds(Condition.less(terms, left, right, false).not()));
    }
  }

  @Test
  void neverRefutesWhatIsTrue() {
    Term top = terms.apply(Operator.SHIFT_LEFT, y, 31);
    List<Term> bases =
        List.of(x, y, terms.combine(x, -1, y), top, terms.combine(top, 3, x), mask(-2), mask(255));
    for (int round = 0; round < ROUNDS; round++) {
      Words words = new Words(Map.of("x", Words.any(random), "y", Words.any(random)));
      Facts facts = nothing;
      for (int step = 0; step < 30; step++) {
        Term left = shifted(bases.get(random.nextInt(bases.size())));
        Term right = shifted(random.nextInt(3) > 0 ? Term.ZERO : bases.get(random.nextInt(3)));
        Condition any = comparison(left, right);
        Condition truth = words.holds(any) ? any : any.not();
        assertTrue(facts.allows(truth), truth::toString);
        facts = facts.and(truth);
        assertFalse(facts.allows(truth.not()), truth::toString);
      }
    }
  }

  @Test
  void keepsTheExactSetOfABase() {
    Term base = mask(63);
    for (int round = 0; round < ROUNDS / 5; round++) {
      List<Integer> possible = new ArrayList<>(IntStream.range(0, 64).boxed().toList());
      Facts facts = nothing;
      for (int step = 0; step < 12; step++) {
        Condition condition = comparison(shifted(base), shifted(Term.ZERO));
        List<Integer> kept =
            possible.stream().filter(n -> new Words(Map.of("x", n)).holds(condition)).toList();
        assertEquals(!kept.isEmpty(), facts.allows(condition), condition::toString);
        assertEquals(kept.isEmpty() || kept.equals(possible), facts.decide(condition));
        if (!kept.isEmpty()) {
          facts = facts.and(condition);
          possible = kept;
        }
        assertEquals(possible, allowedValues(facts, base));
      }
    }
  }

  @Test
  void anOrderDecidesOnlyItself() {
    Facts facts = nothing.and(Condition.less(terms, x, y, true));
    assertTrue(facts.decide(Condition.less(terms, x, y, true)));
    assertFalse(facts.decide(Condition.less(terms, x, y, false)));
    assertFalse(facts.decide(Condition.less(terms, terms.apply(Operator.ADD, x, 1), y, true)));
  }

  @Test
  void equatesTermsWhoseDifferenceIsZero() {
    Facts facts = nothing.and(Condition.equal(terms, x, y));
    assertTrue(facts.equate(terms.apply(Operator.ADD, y, 1), terms.apply(Operator.ADD, x, 1)));
    assertFalse(facts.equate(x, terms.apply(Operator.ADD, y, 1)));
    assertFalse(nothing.equate(x, y));
  }

  @Test
  void findsTheLeastWordFromAnyOther() {
    assertEquals(List.of(0, 1, 2, 3), allowedValues(nothing, mask(3)));
    assertEquals(
        List.of(-3, -2, -1, 0), allowedValues(nothing, terms.combine(Term.ZERO, -1, mask(3))));
    assertEquals(List.of(-7), allowedValues(nothing, terms.constant(-7)));
    Term wrapping = terms.apply(Operator.ADD, mask(1), Integer.MAX_VALUE);
    assertEquals(List.of(Integer.MIN_VALUE, Integer.MAX_VALUE), allowedValues(nothing, wrapping));
    assertEquals(5, nothing.least(x, 5));
    assertEquals(5, nothing.least(terms.constant(5), 5));
    assertEquals(Facts.NONE, nothing.least(x, Facts.NONE));
  }

  private static List<Integer> allowedValues(Facts facts, Term term) {
    List<Integer> words = new ArrayList<>();
    long word = facts.least(term, Integer.MIN_VALUE);
    for (; word != Facts.NONE; word = facts.least(term, word + 1)) {
      words.add((int) word);
    }
    return words;
  }

  private Term mask(int bits) {
    return terms.apply(Operator.AND, x, bits);
  }

  private Term shifted(Term base) {
    int offset = random.nextBoolean() ? Words.any(random) : random.nextInt(80) - 40;
    return terms.combine(terms.constant(offset), random.nextBoolean() ? 1 : -1, base);
  }

  private Condition comparison(Term a, Term b) {
    boolean flipped = random.nextBoolean();
    Term left = flipped ? b : a;
    Term right = flipped ? a : b;
    int kind = random.nextInt(3);
    Condition condition =
        kind == 0
            ? Condition.equal(terms, left, right)
            : Condition.less(terms, left, right, kind == 1);
    return random.nextBoolean() ? condition : condition.not();
  }
}
