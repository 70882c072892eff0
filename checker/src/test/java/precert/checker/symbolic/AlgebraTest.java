package precert.checker.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static precert.checker.Rejections.assertRejects;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.checker.refusal.Budget;

class AlgebraTest {
  private static final int ROUNDS = Boolean.getBoolean("precert.long") ? 300_000 : 2000;

  private final Algebra algebra = new Algebra(new Budget(5_000_000, "operations"));

  @ParameterizedTest
  @CsvSource(
      delimiterString = " = ",
      textBlock =
          """
          (- (+ x y) (+ y x)) = 0
          (+ (shift-left (+ x 1) 2) x) = (+ 4 (* 5 x))
          (shift-left x 32) = 0
          (shift-left x 65) = (+ x x)
          (* 65536 (* x 65536)) = 0
          (* (+ x 1) (- y 2)) = (- (+ (* y x) y) (+ 2 (* 2 x)))
          (* (+ (+ a b) (+ c 1)) (+ (+ d e) (+ f g))) = (+ (* (+ a b) (+ (+ d e) (+ f g))) (* (+ c 1) (+ (+ d e) (+ f g))))
          (* (+ (+ a b) (+ c (+ h 1))) (+ (+ d e) (+ f g))) = (* (+ (+ d e) (+ f g)) (+ (+ a b) (+ c (+ h 1))))
          (bitwise-and x y) = (bitwise-and y x)
          (bitwise-ior 3 x) = (bitwise-ior x 3)
          (bitwise-xor x y) = (bitwise-xor y x)
          (bitwise-and -1 x) = x
          (bitwise-ior x 0) = x
          (bitwise-xor 0 x) = x
          (bitwise-and 0 x) = 0
          (bitwise-and 6 (bitwise-and 3 x)) = (bitwise-and x 2)
          (bitwise-and 4 (bitwise-and 3 x)) = 0
          (logical-shift-right x 64) = x
          (logical-shift-right (logical-shift-right x 8) 3) = (logical-shift-right x 11)
          (logical-shift-right (logical-shift-right x 16) 16) = 0
          (arithmetic-shift-right (arithmetic-shift-right x 30) 30) = (arithmetic-shift-right x 31)
          (arithmetic-shift-right x 63) = (arithmetic-shift-right x 31)
          (low8 255 y) = (bitwise-and y 255)
          (low8 (bitwise-and x 15) y) = (bitwise-and y 255)
          (low16 (rotate x 16) 0) = (* x 65536)
          (rotate (low16 x 0) 16) = (logical-shift-right x 16)
          (extend16 (rotate x 16) 0) = (arithmetic-shift-right x 16)
          (%quotient -2147483648 -1) = -2147483648
          (%remainder -7 2) = -1
          (rotate (rotate x 16) 20) = (rotate x 4)
          (rotate (rotate x 16) 16) = x
          """)
  void givesOneNormalFormTo(String left, String right) {
    assertNotNull(term(left));
    assertSame(term(left), term(right));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " = ",
      textBlock =
          """
          (- x y) = (- y x)
          (%quotient 1 0) = (%quotient 2 0)
          (low8 256 y) = (bitwise-and y 255)
          (low8 -1 y) = (bitwise-and y 255)
          (low8 (bitwise-and x 256) y) = (bitwise-and y 255)
          (logical-shift-right (arithmetic-shift-right x 1) 1) = (logical-shift-right x 2)
          (* (+ (+ a b) (+ c (+ h 1))) (+ (+ d e) (+ f g))) = (+ (* (+ a b) (+ (+ d e) (+ f g))) (* (+ c (+ h 1)) (+ (+ d e) (+ f g))))
          """)
  void keepsApart(String left, String right) {
    assertNotSame(term(left), term(right));
  }

  @Test
  void everyNormalFormHasTheValueOfItsOperation() {
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      Algebra table = new Algebra(new Budget(Long.MAX_VALUE, "operations"));
      Words words = new Words(Map.of("x", Words.any(random), "y", Words.any(random)));
      List<Value> pool =
          new ArrayList<>(List.of(Words.symbol(table, "x"), Words.symbol(table, "y")));
      for (int step = 0; step < 25; step++) {
        Operator operator = Operator.values()[random.nextInt(Operator.EXTEND16.ordinal() + 1)];
        Value a = operand(pool, table, random, 6);
        Value b = operand(pool, table, random, 2);
        Value result = table.apply(operator, a, b);
        int expected = Words.apply(operator, words.value(a), words.value(b));
        assertEquals(expected, words.value(result), () -> operator + " " + a + " " + b);
        assertEquals(expected << 24, words.value(table.lowByteOnTop(result)), result::toString);
        pool.add(result);
      }
    }
  }

  @Test
  void loadsDifferInSizeAddressAndEvents() {
    Value load = algebra.load(Size.WORD, term("x"), 0);
    assertSame(load, algebra.load(Size.WORD, term("(- (+ x 1) 1)"), 0));
    assertNotSame(load, algebra.load(Size.BYTE, term("x"), 0));
    assertNotSame(load, algebra.load(Size.WORD, term("y"), 0));
    assertNotSame(load, algebra.load(Size.WORD, term("x"), 1));
    assertNotSame(algebra.unknown(Name.VALUE), algebra.unknown(Name.VALUE));
  }

  @Test
  @Tag("slow")
  void longSumsAndSharedTermsCostLinearWorkAndPrintShort() {
    Value sum = Value.ZERO;
    Value shared = term("x");
    for (int i = 0; i < 50_000; i++) {
      sum =
          algebra.apply(
              Operator.ADD,
              algebra.apply(Operator.ADD, sum, algebra.symbol(Name.Kind.SLOT.numbered(i))),
              1);
      shared = algebra.apply(Operator.QUOTIENT, shared, shared);
    }
    assertTrue(sum.toString().startsWith("(+ 50000 (+ s49999 (+ s49998"), sum.toString());
    assertTrue(sum.toString().length() < 1000 && shared.toString().length() < 1000);
  }

  @Test
  @Tag("slow")
  void refusesTooManyTerms() {
    assertRejects(
        "terms between two instances",
        () -> {
          for (int i = 1; ; i++) {
            algebra.constant(i);
          }
        });
  }

  @Test
  void evenFindingATermAgainSpendsTheBudget() {
    Algebra few = new Algebra(new Budget(4, "operations"));
    assertSame(Words.symbol(few, "x"), Words.symbol(few, "x"));
    assertRejects("past the limit of 4 operations", () -> Words.symbol(few, "x"));
  }

  @Test
  void aLongTermIsPrintedShort() {
    Value sum = Value.ZERO;
    Value shared = term("x");
    for (int i = 0; i < 500; i++) {
      sum = algebra.apply(Operator.ADD, sum, algebra.symbol(Name.Kind.SLOT.numbered(i)));
      shared = algebra.apply(Operator.QUOTIENT, shared, i < 490 ? term("y") : shared);
    }
    for (String text : List.of(sum.toString(), shared.toString())) {
      assertTrue(text.contains("...") && text.length() < 1000, text);
    }
  }

  private static Value operand(List<Value> pool, Algebra table, Random random, int oneConstantIn) {
    return random.nextInt(oneConstantIn) == 0
        ? table.constant(Words.any(random))
        : pool.get(random.nextBoolean() ? pool.size() - 1 : random.nextInt(pool.size()));
  }

  private Value term(String text) {
    return Formula.read(algebra, text);
  }
}
