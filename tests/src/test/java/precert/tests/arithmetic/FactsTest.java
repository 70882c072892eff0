package precert.tests.arithmetic;

import static precert.tests.arithmetic.Claims.IS_LONG;
import static precert.tests.arithmetic.Claims.call;
import static precert.tests.arithmetic.Claims.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import precert.checker.refusal.Budget;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;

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

  private final Terms terms = new Terms(new Budget(Long.MAX_VALUE, "operations"));
  private final Term a = terms.symbol("a");
  private final Term b = terms.symbol("b");
  private final List<Term> constants = IntStream.of(EDGES).mapToObj(terms::constant).toList();
  private final List<Term> bases =
      List.of(
          a,
          terms.combine(a, -1, b),
          terms.apply(Operator.AND, a, 7),
          terms.apply(Operator.AND, a, -8),
          terms.combine(a, Integer.MIN_VALUE, b));

  @Test
  void aConditionSaysWhatItsComparisonDoes() throws Exception {
    Claims claims = new Claims("conditions");
    List<Term> operands = new ArrayList<>(constants);
    operands.addAll(IS_LONG ? bases : List.of(a));
    operands.add(terms.apply(Operator.ADD, b, 3));
    for (Term left : operands) {
      for (Term right : operands) {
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
      Term base = bases.get(path % bases.size());
      Facts facts = new Facts(terms);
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
    Comparison small = compare(1, a, terms.constant(8));
    Comparison below = compare(2, a, terms.constant(8));
    Comparison ordered = compare(1, a, b);
    Comparison negative = compare(1, terms.combine(a, -1, b), Term.ZERO);
    new Claims("false conclusions")
        .add(call("=>", Formulas.of(small.condition()), Formulas.of(below.condition())))
        .add(call("=>", Formulas.of(ordered.condition()), Formulas.of(negative.condition())))
        .assertRefuted();
  }

  /** What the facts say of some comparisons, equalities and jump tables. */
  private String conclusions(Facts facts, Term base, Random random) {
    List<String> said = new ArrayList<>(List.of("true"));
    for (int i = 0; i < 6; i++) {
      Comparison question = anyComparison(random, base);
      if (facts.decide(question.condition())) {
        said.add((facts.allows(question.condition()) ? question : question.not()).meant());
      }
    }
    Term term = near(random, base);
    for (Term constant : constants) {
      if (facts.equate(term, constant)) {
        said.add(call("=", Formulas.of(term), Formulas.of(constant)));
      }
    }
    int from = EDGES[random.nextInt(EDGES.length)];
    long least = facts.least(term, from);
    String value = Formulas.of(term);
    String isFromLeast = least == Facts.NONE ? "false" : call("bvsge", value, word((int) least));
    said.add(call("or", call("bvslt", value, word(from)), isFromLeast));
    return call("and", said.toArray(String[]::new));
  }

  private Comparison anyComparison(Random random, Term base) {
    Term left = near(random, base);
    Term right = random.nextInt(4) == 0 ? b : constants.get(random.nextInt(constants.size()));
    int kind = random.nextInt(3);
    Comparison it = random.nextBoolean() ? compare(kind, left, right) : compare(kind, right, left);
    return random.nextBoolean() ? it : it.not();
  }

  /** The base or its opposite, often plus a constant. */
  private Term near(Random random, Term base) {
    Term offset = random.nextBoolean() ? Term.ZERO : constants.get(random.nextInt(EDGES.length));
    return terms.combine(offset, random.nextInt(3) == 0 ? -1 : 1, base);
  }

  /** Kind 0 is equality, 1 is signed order, and 2 is unsigned order. */
  private Comparison compare(int kind, Term left, Term right) {
    String relation = List.of("=", "bvslt", "bvult").get(kind);
    return new Comparison(
        kind == 0
            ? Condition.equal(terms, left, right)
            : Condition.less(terms, left, right, kind == 1),
        call(relation, Formulas.of(left), Formulas.of(right)));
  }

  private static String isFaithful(Comparison comparison) {
    return call("=", Formulas.of(comparison.condition()), comparison.meant());
  }
}
