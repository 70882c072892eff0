package precert.compiler.prescheme.backend.select;

import java.util.HashMap;
import java.util.Map;
import precert.compiler.m68k.Opcode;

/**
 * Finds the sums in which a bitwise operation's result is a summand. The checker cuts such a
 * summand to the bits that its coefficient leaves relevant, and does not cut it again when narrow
 * parts of a sum meet and the coefficient changes. A sum or product that could do that stays whole.
 */
final class BitwiseSummands {
  /** A bit for each summand, by its index. Two that share a bit only keep a sum whole. */
  private final Map<Operand, Long> summands = new HashMap<>();

  /** Takes in an operation, after those that define its operands. */
  void note(Operation.Arithmetic it) {
    boolean byConstant = Field.constant(it.right()) != null;
    Opcode opcode = it.opcode();
    if (opcode == Opcode.OR || opcode == Opcode.EOR || (opcode == Opcode.AND && !byConstant)) {
      summands.put(it.result(), 1L << (it.result().index % Long.SIZE));
    } else if (it.isAdditive() || (opcode == Opcode.LSL && byConstant)) {
      long both = of(it.left()) | of(it.right());
      if (both != 0) {
        summands.put(it.result(), both);
      }
    }
  }

  /** Whether it adds two sums that share one, other than as a step of a product by a constant. */
  boolean meetIn(Operation.Arithmetic it) {
    return it.isAdditive()
        && !(it.left() instanceof Value left && left.isPartialProduct)
        && (of(it.left()) & of(it.right())) != 0;
  }

  /** Whether multiplying these out could give one a coefficient. */
  boolean areScaledIn(Operand left, Operand right) {
    return Field.constant(right) == null && (of(left) | of(right)) != 0;
  }

  private long of(Operand operand) {
    return operand instanceof Value ? summands.getOrDefault(operand, 0L) : 0;
  }
}
