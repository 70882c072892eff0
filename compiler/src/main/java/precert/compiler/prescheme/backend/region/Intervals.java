package precert.compiler.prescheme.backend.region;

import java.util.Arrays;

/** The range of an operation, from those of its operands. */
final class Intervals {
  private Intervals() {}

  static Range of(Atom.Application it, Range left, Range right) {
    boolean natural = left.isNatural() && right.isNatural();
    boolean byConstant = it.right.isConstant();
    int constant = it.right.constant;
    return switch (it.operator) {
      case SUM -> left.plus(right);
      case PRODUCT ->
          byConstant
              ? left.times(constant)
              : isLone(it.left) && isLone(it.right)
                  ? product(left.signed(), right.signed())
                  : Range.ALL;
      case QUOTIENT ->
          byConstant && constant > 0 && left.isNatural()
              ? Range.of(left.low() / constant, left.high() / constant)
              : Range.ALL;
      case REMAINDER -> natural && right.low() > 0 ? Range.of(0, right.high() - 1) : Range.ALL;
      case AND ->
          byConstant && constant >= 0
              ? Range.of(0, constant & left.bits())
              : natural ? Range.of(0, Math.min(left.high(), right.high())) : Range.ALL;
      case OR -> byConstant && constant < 0 ? Range.of(constant, -1) : either(left, right);
      case XOR ->
          byConstant && left.isNatural() && (left.bits() & ~constant) == 0
              ? left.times(-1).plus(constant)
              : either(left, right);
      case SHIFT_LEFT -> Range.ALL;
      case SHIFT_RIGHT -> byConstant ? shifted(left.signed(), constant) : notAbove(left);
      case SHIFT_RIGHT_LOGICAL ->
          !byConstant
              ? notAbove(left)
              : left.isNatural() ? shifted(left, constant) : Range.of(0, -1 >>> constant);
    };
  }

  private static Range either(Range left, Range right) {
    return left.isNatural() && right.isNatural()
        ? Range.of(0, left.bits() | right.bits())
        : Range.ALL;
  }

  private static boolean isSymbol(Atom atom) {
    return atom instanceof Atom.Parameter || atom instanceof Atom.Result;
  }

  private static boolean isLone(Term term) {
    return term.asAtom() != null && isSymbol(term.atom(0));
  }

  private static Range product(Range left, Range right) {
    long[] corners = {
      left.low() * right.low(), left.low() * right.high(),
      left.high() * right.low(), left.high() * right.high()
    };
    Arrays.sort(corners);
    return Range.of(corners[0], corners[3]).signed();
  }

  private static Range shifted(Range range, int count) {
    return Range.of(range.low() >> count, range.high() >> count);
  }

  private static Range notAbove(Range range) {
    return range.isNatural() ? Range.of(0, range.high()) : Range.ALL;
  }
}
