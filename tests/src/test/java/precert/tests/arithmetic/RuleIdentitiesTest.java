package precert.tests.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.arithmetic.Claims.IS_LONG;
import static precert.tests.arithmetic.Claims.call;
import static precert.tests.arithmetic.Claims.word;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import precert.checker.prescheme.term.Primitive;
import precert.tests.rules.LaxChecker;
import precert.tests.rules.Replayer;
import precert.tests.rules.Script;

/**
 * Z3 proves that what the checker puts in a primitive's place has the same value, for all 32-bit
 * operands. Both sides are as the checker prints them, so a template is the prelude's own.
 */
class RuleIdentitiesTest {
  private static final int[] EDGES = {
    0, 1, -1, 2, -7, 31, -31, 32, -32, Integer.MAX_VALUE, Integer.MIN_VALUE
  };

  /** The operations on two Ints that a source can name, and those that only the prelude can. */
  private static final List<String> OPERATIONS =
      List.of(
          ("+ - * ashl shift-left arithmetic-shift-right logical-shift-right bitwise-and"
                  + " bitwise-ior bitwise-xor < <= = >= >")
              .split(" "));

  private static final List<String> DIVISIONS = List.of("quotient", "remainder", "modulo");

  /** Where a division's expansion has its primitive. */
  private static final String DIVISION = " /0/0/2";

  private static final String SHIFTS_MERGE = "(= ($ashl ($ashl a j) k) ($ashl a (bvadd j k)))";
  private static final String SHIFT_OF_SHIFT =
      """
      (=> (and (or (not (or (is-negative j) (is-negative k)))
                   (not (or (is-positive j) (is-positive k))))
               (= (wide (bvadd j k)) (bvadd (wide j) (wide k))))
          %s)"""
          .formatted(SHIFTS_MERGE);

  @Test
  void whateverCommutesOrAssociatesDoesSoForAllOperands() throws Exception {
    Claims claims = new Claims("commute and associate");
    int commuted = 0;
    int associated = 0;
    for (String operation : OPERATIONS) {
      Script.Result swapped = replay("(" + operation + " a 77)", "commute");
      if (swapped.isAccepted()) {
        // The rule moves its constant without looking at it.
        claims.add(identity(swapped).replace(word(77), "k"));
        commuted++;
      }
      for (String inner : IS_LONG ? OPERATIONS : List.of(operation, "+")) {
        associated += add(claims, "(" + operation + " a (" + inner + " b c))", "associate");
      }
    }
    assertThat(commuted).isEqualTo(6);
    assertThat(associated).isGreaterThanOrEqualTo(5);
    claims.assertProved();
  }

  @Test
  void identityElementsAndAddressesHoldForAllOperands() throws Exception {
    Claims claims = new Claims("identity elements and addresses");
    int accepted =
        add(claims, "(addr+ (addr+ a b) c)", "addr-of-addr")
            + add(claims, "(vector-ref (addr+ a b) c)", "ref-of-addr")
            + add(claims, "(vector-set! (addr+ a b) c d)", "set-of-addr");
    for (int k : EDGES) {
      accepted += add(claims, "(+ " + k + " a)", "add-zero");
      accepted += add(claims, "(* " + k + " a)", "multiply-one");
      accepted += add(claims, "(addr+ a " + k + ")", "addr-zero");
    }
    assertThat(accepted).isEqualTo(6);
    claims.assertProved();
  }

  /** The checker computes with these constants, so only the manual's form has them as symbols. */
  @Test
  void constantsMergeAsTheManualSaysAndAsTheCheckerComputes() throws Exception {
    Claims claims = new Claims("subtract-constant and shift-of-shift");
    claims.add("(= ($- a k) ($+ a (bvneg k)))");
    // The cases of j take the solver ten seconds, so only the long mode has them all.
    claims.add(call("=>", "(or (bvsge j #x00000020) (bvsle j #xffffffe0))", SHIFT_OF_SHIFT));
    for (int j = -31; j < 32; j += IS_LONG ? 1 : 15) {
      claims.add("(let ((j " + word(j) + ")) " + SHIFT_OF_SHIFT + ")");
    }
    int[] counts = constants(9);
    int merged = 0;
    for (int j : counts) {
      assertThat(add(claims, "(- a " + j + ")", "subtract-constant")).isOne();
      for (int k : counts) {
        merged += add(claims, "(ashl (ashl a " + j + ") " + k + ")", "shift-of-shift");
      }
    }
    assertThat(merged).isGreaterThan(counts.length);
    claims.assertProved();
  }

  @Test
  void theLoweringTemplatesHoldForAllOperands() throws Exception {
    Claims claims = new Claims("lower");
    assertThat(add(claims, "(ashl a b)", "lower")).isOne();
    assertThat(add(claims, "(modulo a b)", "lower" + DIVISION)).isOne();
    claims.assertProved();
  }

  @Test
  void theDivisionTemplatesHoldForEveryPowerOfTwo() throws Exception {
    Claims claims = new Claims("divide-by-power");
    for (String division : DIVISIONS) {
      for (int k = 0; k < 32; k++) {
        String site = "(" + division + " a " + (1 << k) + ")";
        int accepted = add(claims, site, "beta-invariable 1", "divide-by-power" + DIVISION);
        assertThat(accepted).as(site).isEqualTo(k <= 30 ? 1 : 0);
      }
    }
    claims.assertProved();
  }

  @Test
  void ashlToTheRightIsTruncatingDivision() throws Exception {
    Claims claims = new Claims("the definition of ashl");
    for (int k = 1; k < 32; k++) {
      String quotient = "(bvsdiv (wide a) (_ bv" + (1L << k) + " 33))";
      claims.addEqual(call("wide", call("$ashl", "a", word(-k))), quotient);
    }
    claims.assertProved();
  }

  /** This one has no symbols: it holds the checker's Java to the definitions, at the edges. */
  @Test
  void foldComputesWhatThePrimitivesAreDefinedToGive() throws Exception {
    Claims claims = new Claims("fold");
    int[] constants = constants(65);
    for (String name :
        Stream.concat(OPERATIONS.stream(), DIVISIONS.stream().map("%"::concat)).toList()) {
      List<String> results = new ArrayList<>();
      for (int a : IS_LONG ? constants(9) : EDGES) {
        for (int b : constants) {
          if (b != 0 || !name.startsWith("%")) {
            int folded = Primitive.spelled(name).evaluate(a, b);
            results.add(call("=", call("$" + name, word(a), word(b)), word(folded)));
          }
        }
      }
      claims.add(call("and", results.toArray(String[]::new)));
    }
    claims.assertProved();
  }

  @Test
  void thePapersShiftRuleAndOtherFalseIdentitiesAreRefuted() throws Exception {
    Claims claims = new Claims("false identities").add(SHIFTS_MERGE);
    for (String site : List.of("(ashl (ashl a -1) 1)", "(ashl (ashl a 2147483647) 2147483647)")) {
      claims.add(identity(LaxChecker.replay(script(site, "shift-of-shift"), "same-direction")));
    }
    String[][] pairs = {
      {"(%quotient a.0 4)", "(arithmetic-shift-right a.0 2)"},
      {"(%modulo a.0 b.1)", "(%remainder a.0 b.1)"},
      {"(ashl a.0 b.1)", "(shift-left a.0 b.1)"},
      {"(vector-ref (addr+ a.0 b.1) 1)", "(vector-ref a.0 (- b.1 1))"},
      {"0", "(* 0 (%quotient 1 a.0))"},
    };
    for (String[] pair : pairs) {
      claims.add(new Meaning(pair[0]).isRefinedBy(new Meaning(pair[1])));
    }
    claims.assertRefuted();
  }

  private static int[] constants(int bound) {
    IntStream near = IS_LONG ? IntStream.rangeClosed(-bound, bound) : IntStream.empty();
    return IntStream.concat(IntStream.of(EDGES), near).distinct().toArray();
  }

  /** Claims the step's identity if the checker takes the step, and counts it. */
  private static int add(Claims claims, String site, String... steps) {
    Script.Result step = replay(site, steps);
    if (step.isAccepted()) {
      claims.add(identity(step));
    }
    return step.isAccepted() ? 1 : 0;
  }

  private static String identity(Script.Result step) {
    Meaning pattern = new Meaning(step.pattern());
    Meaning replacement = new Meaning(step.replacement());
    assertThat(replacement.operands).as("each once, in order").isEqualTo(pattern.operands);
    return pattern.isRefinedBy(replacement);
  }

  private static Script.Result replay(String site, String... steps) {
    return new Replayer().apply(script(site, steps));
  }

  private static Script script(String site, String... steps) {
    return new Script("(lambda (a b c d) @" + site + ")", steps);
  }
}
