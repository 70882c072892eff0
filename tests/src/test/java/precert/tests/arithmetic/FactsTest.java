package precert.tests.arithmetic;

import static precert.tests.arithmetic.Claims.IS_LONG;
import static precert.tests.arithmetic.Claims.call;
import static precert.tests.arithmetic.Claims.word;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import precert.checker.refusal.Budget;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Value;

/** Z3 proves what the real conditions and facts conclude, for all 32-bit values of the symbols. */
class FactsTest {
  private static final int PATHS = IS_LONG ? 600 : 25;
  private static final int[] EDGES = {0, 1, -1, 7, 8, Integer.MAX_VALUE, Integer.MIN_VALUE};

  /** A comparison as the checker holds it, and as it was meant. */
  private record Comparison(Condition condition, String meant) {
    Comparison not() {
      return new Comparison(condition.not(), call("not", meant));
    }
  }

  private final Algebra algebra = new Algebra(new Budget(Long.MAX_VALUE, "operations"));
  private final Value a = Formulas.symbol(algebra, 'a');
  private final Value b = Formulas.symbol(algebra, 'b');
  private final List<Value> constants = IntStream.of(EDGES).mapToObj(algebra::constant).toList();
  private final List<Value> bases =
      List.of(
          a,
          algebra.combine(a, -1, b),
          algebra.apply(Operator.AND, a, 7),
          algebra.apply(Operator.AND, a, -8),
          algebra.combine(a, Integer.MIN_VALUE, b));

  @Test
  void aConditionSaysWhatItsComparisonDoes() throws Exception {
    Claims claims = new Claims("conditions");
    List<Value> operands = new ArrayList<>(constants);
    operands.addAll(IS_LONG ? bases : List.of(a));
    operands.add(algebra.apply(Operator.ADD, b, 3));
    for (Value left : operands) {
      for (Value right : operands) {
        for (int kind = 0; kind < 3; kind++) {
          Comparison comparison = compare(kind, left, right);
          claims.add(call("and", isFaithful(comparison), isFaithful(comparison.not())));
        }
      }
    }
    claims.assertProved();
  }

  @Test
  void whatTheFactsRuleOutIsImpossibleOnTheirPath() throws Exception {
    Claims claims = new Claims("facts");
    Random random = new Random(1);
    for (int path = 0; path < PATHS; path++) {
      Value base = bases.get(path % bases.size());
      Facts facts = new Facts(algebra);
      String known = "true";
      for (int branch = 0; branch < 6; branch++) {
        Comparison test = anyComparison(random, base);
        if (facts.allows(test.condition())) {
          facts = facts.and(test.condition());
          known = call("and", known, test.meant());
        }
        claims.add(call("=>", known, conclusions(facts, base, random)));
      }
    }
    claims.assertProved();
  }

  @Test
  void whatTheFactsLeaveOpenIsRefuted() throws Exception {
    Comparison small = compare(1, a, algebra.constant(8));
    Comparison below = compare(2, a, algebra.constant(8));
    Comparison ordered = compare(1, a, b);
    Comparison negative = compare(1, algebra.combine(a, -1, b), Value.ZERO);
    new Claims("false conclusions")
        .add(call("=>", Formulas.of(small.condition()), Formulas.of(below.condition())))
        .add(call("=>", Formulas.of(ordered.condition()), Formulas.of(negative.condition())))
        .assertRefuted();
  }

  /** What the facts say of some comparisons, equalities and jump tables. */
  private String conclusions(Facts facts, Value base, Random random) {
    List<String> said = new ArrayList<>(List.of("true"));
    for (int i = 0; i < 6; i++) {
      Comparison question = anyComparison(random, base);
      if (facts.truth(question.condition()).isPresent()) {
        said.add((facts.allows(question.condition()) ? question : question.not()).meant());
      }
    }
    Value term = near(random, base);
    for (Value constant : constants) {
      if (facts.equate(term, constant)) {
        said.add(call("=", Formulas.of(term), Formulas.of(constant)));
      }
    }
    int from = EDGES[random.nextInt(EDGES.length)];
    OptionalInt least = facts.least(term, from);
    String value = Formulas.of(term);
    String isFromLeast = least.isEmpty() ? "false" : call("bvsge", value, word(least.getAsInt()));
    said.add(call("or", call("bvslt", value, word(from)), isFromLeast));
    return call("and", said.toArray(String[]::new));
  }

  private Comparison anyComparison(Random random, Value base) {
    Value left = near(random, base);
    Value right = random.nextInt(4) == 0 ? b : constants.get(random.nextInt(constants.size()));
    int kind = random.nextInt(3);
    Comparison it = random.nextBoolean() ? compare(kind, left, right) : compare(kind, right, left);
    return random.nextBoolean() ? it : it.not();
  }

  /** The base or its opposite, often plus a constant. */
  private Value near(Random random, Value base) {
    Value offset = random.nextBoolean() ? Value.ZERO : constants.get(random.nextInt(EDGES.length));
    return algebra.combine(offset, random.nextInt(3) == 0 ? -1 : 1, base);
  }

  /** Kind 0 is equality, 1 is signed order, and 2 is unsigned order. */
  private Comparison compare(int kind, Value left, Value right) {
    String relation = List.of("=", "bvslt", "bvult").get(kind);
    return new Comparison(
        kind == 0
            ? Condition.equal(algebra, left, right)
            : Condition.less(algebra, left, right, kind == 1),
        call(relation, Formulas.of(left), Formulas.of(right)));
  }

  private static String isFaithful(Comparison comparison) {
    return call("=", Formulas.of(comparison.condition()), comparison.meant());
  }
}
