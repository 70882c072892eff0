package precert.checker.m68k;

import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Condition.Relation;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;

/**
 * The condition codes. Each condition whose number is a bit of {@code known} tests as it would
 * after a 32-bit comparison of the left with the right.
 */
record Codes(Term left, Term right, int known) {
  static final int UNSIGNED = 0x003c;
  static final int ZERO = 0x00c0;
  static final int NEGATIVE = 0x0c00;
  static final int ALL = 0xfcfc;
  static final Codes UNKNOWN = new Codes(Term.ZERO, Term.ZERO, 0);

  /** Conditions come in pairs, and the odd one is the negation of the even. */
  Condition condition(int number, Terms terms) {
    Rejection.require(
        ((known >> number) & 1) == 1, "the branch tests a condition code that is not known");
    boolean odd = number % 2 == 1;
    return switch (number & ~1) {
      case 2 -> new Condition(Relation.BELOW, right, left, odd); // hi, ls
      case 4 -> new Condition(Relation.BELOW, left, right, !odd); // cc, cs
      case 6 -> new Condition(Relation.EQUAL, left, right, !odd); // ne, eq
      case 10 ->
          new Condition(Relation.LESS, terms.combine(left, -1, right), Term.ZERO, !odd); // pl, mi
      case 12 -> new Condition(Relation.LESS, left, right, !odd); // ge, lt
      default -> new Condition(Relation.LESS, right, left, odd); // gt, le
    };
  }
}
