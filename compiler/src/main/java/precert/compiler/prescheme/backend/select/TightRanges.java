package precert.compiler.prescheme.backend.select;

import java.util.HashMap;
import java.util.Map;
import precert.compiler.m68k.Opcode;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.region.Range;

/**
 * The least ranges that the checker is likely to find. No code may rely on them, but a term can
 * have another reduced form once its range is small, so code must allow for them.
 */
final class TightRanges {
  private final Map<Value, Range> ranges = new HashMap<>();

  /** Takes in an operation, after those that define its operands. */
  void note(Operation operation) {
    if (operation instanceof Operation.Arithmetic it) {
      put(it.result(), apply(it.opcode(), of(it.left()), of(it.right())));
    } else if (operation.callee() instanceof Callee.Multiply) {
      Range left = of(operation.inputs().get(0));
      put(operation.outputs().get(0), product(left, of(operation.inputs().get(1))));
    }
  }

  private void put(Value value, Range range) {
    if (range.span() < value.range.span()) {
      ranges.put(value, range);
    }
  }

  Range of(Operand operand) {
    if (operand instanceof Operand.Constant constant) {
      return Range.of(constant.word(), constant.word());
    }
    return operand instanceof Value value ? ranges.getOrDefault(value, value.range) : Range.ALL;
  }

  private static Range apply(Opcode opcode, Range left, Range right) {
    int count = right.span() == 0 && right.isWithin(0, 31) ? (int) right.low() : -1;
    return switch (opcode) {
      case ADD -> left.plus(right);
      case SUB -> left.plus(right.times(-1));
      case MULU, MULS -> product(left, right);
      case LSL -> count < 0 ? Range.ALL : left.times(1 << count);
      case ASR, LSR ->
          count < 0 || !isSigned(left) || (opcode == Opcode.LSR && !left.isNatural())
              ? Range.ALL
              : Range.of(left.low() >> count, left.high() >> count);
      default -> Range.ALL;
    };
  }

  private static boolean isSigned(Range range) {
    return range.isWithin(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** The checker counts each factor up from its least value, and multiplies those sums out. */
  private static Range product(Range left, Range right) {
    if (left.span() > Integer.MAX_VALUE || right.span() > Integer.MAX_VALUE) {
      return Range.ALL;
    }
    Range both = Range.of(0, left.span() * right.span());
    Range one = left.times((int) right.low());
    return both.plus(one).plus(Range.of(0, right.span()).times((int) left.low()));
  }
}
