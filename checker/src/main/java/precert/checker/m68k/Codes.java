package precert.checker.m68k;

import static precert.checker.symbolic.Value.ZERO;

import java.util.List;
import precert.checker.m68k.MachineInstruction.When;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;

/** What is known of the condition codes. Most are never tested, so each is worked out on demand. */
interface Codes {
  Codes UNKNOWN =
      when -> {
        throw new Rejection("it tests a condition code that is not known");
      };

  /** Conditions that each say just when the codes meet one of LS, CS, EQ, MI, LT and LE. */
  List<Condition> basic(When when);

  /** The same, for any condition of a branch. */
  default List<Condition> readings(When when) {
    return switch (when) {
      case HI -> negated(When.LS);
      case CC -> negated(When.CS);
      case NE -> negated(When.EQ);
      case PL -> negated(When.MI);
      case GE -> negated(When.LT);
      case GT -> negated(When.LE);
      default -> basic(when);
    };
  }

  private List<Condition> negated(When when) {
    return readings(when).stream().map(Condition::not).toList();
  }

  /** Z, as testing one bit sets it. */
  static Codes ofBit(Algebra algebra, Value word, int number) {
    return when ->
        when == When.EQ ? List.of(hasBit(algebra, word, number).not()) : UNKNOWN.basic(when);
  }

  /** Z and N, as a result of this size sets them. */
  static Codes ofResult(Algebra algebra, Size size, Value result) {
    Codes all = ofComparison(algebra, size, result, ZERO);
    return when -> (when == When.EQ || when == When.MI ? all : UNKNOWN).basic(when);
  }

  /** All the codes, as subtracting the second operand from the first sets them. */
  static Codes ofComparison(Algebra algebra, Size size, Value a, Value b) {
    return when ->
        switch (when) {
          case CS -> List.of(less(algebra, size, a, b, false));
          case LT -> List.of(less(algebra, size, a, b, true));
          case LS -> List.of(less(algebra, size, b, a, false).not());
          case LE -> List.of(less(algebra, size, b, a, true).not());
          case EQ -> equal(algebra, size, a, b);
          case MI -> negative(algebra, size, algebra.minus(a, b));
          default -> UNKNOWN.basic(when);
        };
  }

  private static Condition hasBit(Algebra algebra, Value word, int number) {
    return Condition.isZero(algebra.apply(Operator.AND, word, 1 << number)).not();
  }

  private static Condition less(Algebra algebra, Size size, Value a, Value b, boolean signed) {
    return signed
        ? Condition.less(
            algebra, algebra.signExtended(a, size), algebra.signExtended(b, size), true)
        : Condition.less(
            algebra, algebra.zeroExtended(a, size), algebra.zeroExtended(b, size), false);
  }

  private static List<Condition> equal(Algebra algebra, Size size, Value a, Value b) {
    Condition unsigned =
        Condition.equal(algebra, algebra.zeroExtended(a, size), algebra.zeroExtended(b, size));
    if (size == Size.WORD) {
      return List.of(unsigned);
    }
    return List.of(
        unsigned,
        Condition.equal(algebra, algebra.signExtended(a, size), algebra.signExtended(b, size)));
  }

  private static List<Condition> negative(Algebra algebra, Size size, Value result) {
    Condition signed = less(algebra, size, result, ZERO, true);
    return size == Size.WORD
        ? List.of(signed)
        : List.of(signed, hasBit(algebra, result, size.bits - 1));
  }
}
