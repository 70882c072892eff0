package precert.checker.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.checker.Table;
import precert.checker.refusal.Budget;

/**
 * What ranges and the reduced form settle, and that it is true. Facts are {@code TERM LOW HIGH}.
 */
class ReducedFormTest {
  private static final int ROUNDS = Boolean.getBoolean("precert.long") ? 300_000 : 3000;
  private static final int[] MASKS = {1, 3, 0xf0, 0xff, 0xff00, 0xffff, 0xff00ff, -256, -65536, -4};
  private static final int[] COUNTS = {1, 2, 4, 7, 8, 15, 16, 17, 24, 31, 32};

  private final Random random = new Random(Long.getLong("precert.seed", 3));
  private Algebra algebra = newAlgebra();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x 0 65534 | (low16 x (+ x 1)) | (+ x 1)
          x 0 65535; y 0 65535; (- x y) 1 9 | (low16 x (- x 1)) | (- x 1)
          x -16384 16383 | (extend16 (+ x x)) | (* 2 x)
          x 0 255; y 0 255 | (* (and x 65535) (extend16 y)) | (* x y)
          | (and (+ (low8 z x) (low16 z y)) 255) | (and (+ x y) 255)
          | (and (* (and x 65535) (extend16 y)) 65535) | (and (* x y) 65535)
          | (and (xor (low16 z x) (or y 65536)) 65535) | (xor (and x 65535) (and y 65535))
          | (extend16 x) | (asr (shl x 16) 16)
          | (extend16 (low16 z (extend8 x))) | (asr (shl x 24) 24)
          | (asr (extend16 x) 3) | (asr (shl x 16) 19)
          | (and (asr x 16) 65535) | (lsr x 16)
          | (and (asr x 8) 255) | (lsr (and x 65280) 8)
          | (and (rotate x 8) 255) | (lsr x 24)
          | (lsr (and x 16711935) 8) | (and (lsr x 8) 65280)
          | (rotate (rotate x 16) 3) | (xor (shl x 19) (lsr x 13))
          | (low16 x 0) | (and x -65536)
          | (low8 (shl x 8) y) | (or (shl x 8) (and y 255))
          | (low16 (rotate (low16 z x) 16) y) | (or (shl x 16) (and y 65535))
          | (low8 x (xor x y)) | (xor x (and y 255))
          | (low16 x (and x -241)) | (and x -241)
          x 0 65535 | (low16 x (- -1 x)) | (xor x 65535)
          | (and (- -1 x) 65535) | (and (xor x 65535) 65535)
          x 0 65535 | (low16 x (or (shl x 3) (lsr x 13))) | (or (and (shl x 3) 65535) (lsr x 13))
          x 0 255 | (low16 x (shl x 8)) | (* 256 x)
          x 0 1000 | (%quotient x 8) | (asr x 3)
          x 0 1000 | (%remainder x 8) | (and x 7)
          x 0 1000 | (lsr (* 4 x) 2) | x
          x -100 100 | (extend16 (asr (extend16 x) 2)) | (asr x 2)
          x 0 0 | (* y (+ x 1)) | y
          | (and (rotate (and (+ x 77777) 65535) 23) 12) | (* 4 (and (lsr (+ x 77777) 11) 3))
          x 0 999 | (and x (* (and y 65535) z)) | (and x (* y z))
          | (and (and (low16 x (and x 8)) y) 15) | (and (and x 8) y)
          | (rotate x 12) | (or (shl (or (shl x 5) (lsr x 27)) 7) (lsr (or (shl x 5) (lsr x 27)) 25))
          | (low16 (extend16 x) (extend16 x)) | (extend16 x)
          x 0 9 | (low16 x (and x x)) | x
          | (extend16 (and x 32768)) | (asr (shl (and x 32768) 16) 16)
          | (asr (extend16 x) 17) | (asr (shl x 16) 31)
          | (lsr (+ (lsr (and x 65535) 3) 5) 4) | (lsr (+ (and x 65535) 40) 7)
          | (and (+ (lsr x 28) (shl y 8)) 90) | (and (lsr x 28) 10)
          | (and (rotate (- x 77) 1) 1) | (lsr (- x 77) 31)
          | (asr x 31) | (- 0 (lsr x 31))
          | (and (rotate x 11) 86016) | (and (shl x 11) 86017)
          y 0 31 | (lsr x (low8 z y)) | (lsr x y)
          """)
  void equates(String known, String left, String right) {
    Facts facts = facts(known);
    Value a = Formula.read(algebra, left);
    Value b = Formula.read(algebra, right);
    assertTrue(facts.equate(a, b), () -> facts.reduce(a) + " and " + facts.reduce(b));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x 0 9; y 0 99; (< x y) 1 1 | y 1 99
          x 0 2147483647; (< x y) 1 1 | (+ x 1) 1 2147483647
          (< x y) 1 1 | (< y (+ x 1)) 0 0
          (< x y) 1 1; (- y x) 4 -1 | (< (+ x 1) (- y 2)) 1 1
          (< x (+ y 5)) 1 1; (- x y) 5 3 | (< (+ x 1) (+ y 5)) 1 1
          | (* 26 x) 26 24
          | (and x 90) 6 4
          | (or x 7) 7 -1
          (- x y) 0 0 | (< x y) 0 0
          x 0 99; y 0 99; (addr< x y) 1 1 | (< x y) 1 1
          x 0 99; y 0 99; (- (* 4 x) (* 4 y)) 0 0 | (- x y) 0 0
          x 0 100; y 0 100; (- y x) 1 100 | x 0 99
          x 0 255; (and (- x 48) 255) 0 9 | x 48 57
          (and x -2147483648) 1 -1 | x -2147483648 -1
          (and x 8) 1 -1 | (and (lsr x 3) 1) 1 1
          x -9 9; (and x 65535) 0 0 | x 0 0
          x 0 2147483647; y 1 50 | (%remainder x y) 0 49
          x 0 255; y 0 255 | (* x y) 0 65025
          x 100 200; y 2 10 | (%quotient x y) 10 100
          x -200 -100; y 2 10 | (%quotient x y) -100 -10
          x 100 200; y -10 -2 | (%quotient x y) -100 -10
          x -200 -100; y -10 -2 | (%quotient x y) 10 100
          (- (and (low16 z x) 255) (* y z)) 5 7; x 0 200 | (- (and x 255) (* y z)) 5 7
          """)
  void concludes(String known, String conclusion) {
    assertEquals(Optional.of(true), facts(known).truthInHindsight(condition(conclusion)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x 0 256; (and x 255) 0 0 | x 0 0
          x 0 256 | (and x 255) 1 255
          x 0 256; x 1 -1 | (and x 255) 1 255
          x 1 257; (and x 255) 1 1 | x 1 1
          x 0 256; (* 16777216 x) 0 0 | x 0 0
          x 0 256; (* 16777216 x) 1 -1 | x 1 100
          x 100 200; y 2 10 | (%quotient x y) 11 100
          x 100 200; y 2 10 | (%quotient x y) 10 99
          x -200 -100; y 2 10 | (%quotient x y) -100 -11
          x -200 -100; y 2 10 | (%quotient x y) -99 -10
          y 0 3 | (- (and (+ (* 4 x) y) 10) (and (* 4 x) 10)) 0 0
          """)
  void leavesOpenWhatOneMoreWordWouldFalsify(String known, String question) {
    assertEquals(Optional.empty(), facts(known).truthInHindsight(condition(question)));
  }

  /** Each range goes one word beyond what would let a simpler form stand for the term. */
  @Test
  void theReducedFormIsRightAtBothEndsOfARange() {
    Table.forEachRow(
        """
        8 | 24 | (lsr x 4)
        7 | 23 | (lsr x 4)
        0 | 16 | (lsr x 4)
        0 | -1 | (lsr (+ (lsr x 28) 1) 2)
        0 | -1 | (lsr x 32)
        0 | -1 | (and (+ (lsr x 28) 250) 255)
        0 | 256 | (and x 255)
        0 | -1 | (shl (and x 15) 24)
        0 | -1 | (extend8 (and x 15))
        0 | -1 | (low8 0 (and x 15))
        """,
        row -> {
          Value term = Formula.read(algebra, row[2]);
          Value reduced = facts("x " + row[0] + " " + row[1]).reduce(term);
          for (String end : List.of(row[0], row[1])) {
            Words words = new Words(Map.of("x", Integer.parseInt(end)));
            assertEquals(words.value(term), words.value(reduced));
          }
        });
  }

  @Test
  void aMaskStillAppliesWhenTheLowByteGoesOnTop() {
    Value onTop = algebra.lowByteOnTop(Formula.read(algebra, "(and x 15)"));
    assertEquals(15 << 24, new Words(Map.of("x", -1)).value(onTop));
  }

  /** The facts are true of one choice of words, often with little to spare. */
  @Test
  void whateverIsConcludedFromTrueFactsIsTrue() {
    int decided = 0;
    for (int round = 0; round < ROUNDS; round++) {
      algebra = newAlgebra();
      Words words = new Words(Map.of("x", anyWord(), "y", anyWord(), "z", anyWord()));
      List<Value> pool = new ArrayList<>();
      List.of("x", "y", "z").forEach(name -> pool.add(Words.symbol(algebra, name)));
      Facts facts = new Facts(algebra);
      for (int step = 0; step < 24; step++) {
        Value value = step < 3 ? pool.get(step) : anyOperation(pool);
        pool.add(value);
        assertEquals(words.value(value), words.value(facts.reduce(value)), value::toString);
        Condition question = anyCondition(pick(pool), pool, words);
        Optional<Boolean> truth = facts.truthInHindsight(question);
        assertEquals(
            words.holds(question), truth.orElse(words.holds(question)), question::toString);
        decided += truth.isPresent() ? 1 : 0;
        if (step < 3 || random.nextInt(4) == 0) {
          Condition fact = anyCondition(value, pool, words);
          facts = facts.and(words.holds(fact) ? fact : fact.not());
        }
      }
      assertFalse(facts.areContradictory());
    }
    assertTrue(decided > 6 * ROUNDS, "only " + decided + " were decided");
  }

  private Value anyOperation(List<Value> pool) {
    Operator operator = Operator.values()[random.nextInt(Operator.EXTEND16.ordinal() + 1)];
    Value left = random.nextInt(5) == 0 ? algebra.plus(pick(pool), anyWord()) : pick(pool);
    if (random.nextInt(3) == 0) {
      return algebra.apply(operator, left, pick(pool));
    }
    return switch (operator) {
      case AND, OR, XOR -> algebra.apply(operator, left, MASKS[random.nextInt(MASKS.length)]);
      case ADD, SUBTRACT, LOW8, LOW16, LESS, BELOW -> algebra.apply(operator, left, pick(pool));
      default -> algebra.apply(operator, left, COUNTS[random.nextInt(COUNTS.length)]);
    };
  }

  private Condition anyCondition(Value value, List<Value> pool, Words words) {
    if (random.nextInt(4) == 0) {
      Value other = algebra.plus(pick(pool), random.nextInt(5) - 2);
      return Condition.less(
          algebra, algebra.plus(value, random.nextInt(3)), other, random.nextBoolean());
    }
    int word = words.value(value);
    int mask = (1 << random.nextInt(20)) - 1;
    return random.nextBoolean()
        ? Condition.between(value, word & ~mask, word | mask)
        : Condition.between(value, word - spare(), word + spare());
  }

  private int spare() {
    return random.nextInt(1 << random.nextInt(random.nextBoolean() ? 3 : 31)) - random.nextInt(2);
  }

  private int anyWord() {
    return random.nextBoolean() ? Words.any(random) : random.nextInt() >> random.nextInt(32);
  }

  private Value pick(List<Value> pool) {
    return pool.get(random.nextBoolean() ? pool.size() - 1 : random.nextInt(pool.size()));
  }

  private Facts facts(String known) {
    Facts facts = new Facts(algebra);
    for (String fact : known == null ? new String[0] : known.split("; ")) {
      facts = facts.and(condition(fact));
    }
    return facts;
  }

  private Condition condition(String text) {
    String[] parts = text.split(" (?=\\S+( \\S+)?$)");
    return Condition.between(
        Formula.read(algebra, parts[0]), Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
  }

  private static Algebra newAlgebra() {
    return new Algebra(new Budget(5_000_000, "operations"));
  }
}
