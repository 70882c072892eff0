package precert.compiler.prescheme.backend.region;

import precert.compiler.m68k.Encoder;

/** Estimates of cycles, for choosing what a loop should hold in registers. */
final class Cost {
  static final double ADD = 8;

  /** An indexed access beyond a plain one. */
  static final double INDEX = 6;

  private static final double MOVE = 4;
  private static final double MULTIPLY = 160;
  private static final double DIVIDE = 260;

  private Cost() {}

  /** Computing a term from parameters that must be kept. */
  static double of(Term term) {
    if (term.isConstant()) {
      return MOVE + immediate(term.constant);
    }
    double cost =
        ADD * (term.length() - 1) + (term.constant == 0 ? 0 : ADD + immediate(term.constant));
    for (int i = 0; i < term.length(); i++) {
      int factor = term.coefficient(i);
      if (Math.abs(factor) != 1 || (term.length() == 1 && factor != 1)) {
        cost += Math.min(MULTIPLY, 12 * Integer.bitCount(Math.abs(factor)));
      }
      if (term.atom(i) instanceof Atom.Application it && it.length < Atom.UNSPEAKABLE) {
        cost +=
            of(it.left)
                + of(it.right)
                + (it.operator.divides()
                    ? DIVIDE
                    : it.operator == Operator.PRODUCT && !it.right.isConstant() ? MULTIPLY : ADD);
      }
    }
    return cost == 0 ? 0 : cost + MOVE;
  }

  /** Roughly how many operations a computation adds. A sum of parameters is mostly an address. */
  static int weight(Term term) {
    if (term.asAtom() instanceof Atom.Application it) {
      return it.operator == Operator.PRODUCT && it.right.isConstant()
          ? 6
          : it.operator == Operator.PRODUCT || it.operator.divides() ? 2 : 1;
    }
    return term.size() < Atom.UNSPEAKABLE ? 0 : 1 + weightOfFactors(term);
  }

  /** The shifts and additions that its coefficients need, powers of 2 aside. */
  static int weightOfFactors(Term term) {
    int weight = 0;
    for (int i = 0; i < term.length(); i++) {
      weight += 2 * (Integer.bitCount(Math.abs(term.coefficient(i))) - 1);
    }
    return weight;
  }

  /** What an immediate operand costs beyond a register. */
  static double immediate(int word) {
    return Encoder.isByte(word) ? 0 : MOVE;
  }
}
