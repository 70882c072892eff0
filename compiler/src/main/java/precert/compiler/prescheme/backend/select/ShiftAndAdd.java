package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The cheapest way to multiply by a constant with Horner's rule. */
final class ShiftAndAdd {
  /** Shift the product so far left, then add the multiplicand times 1, -1 or 0. */
  record Stage(int shift, int sign) {}

  private static final int ADD_CYCLES = 8;

  private final Map<Long, Integer> costs = new HashMap<>();

  /** For a positive factor. */
  int cycles(long factor) {
    int shift = Long.numberOfTrailingZeros(factor);
    if (shift > 0) {
      return cycles(factor >> shift)
          + (shift == 1 ? 8 : shift < 16 ? 8 + 2 * shift : 2 * shift - 16);
    } else if (factor == 1) {
      return 0;
    }
    Integer cost = costs.get(factor);
    if (cost == null) {
      cost = ADD_CYCLES + Math.min(cycles(factor - 1), cycles(factor + 1));
      costs.put(factor, cost);
    }
    return cost;
  }

  List<Stage> stages(long factor) {
    List<Stage> stages = new ArrayList<>();
    while (factor > 1) {
      int sign = factor % 2 == 0 ? 0 : cycles(factor - 1) <= cycles(factor + 1) ? 1 : -1;
      int shift = Long.numberOfTrailingZeros(factor - sign);
      stages.add(new Stage(shift, sign));
      factor = (factor - sign) >> shift;
    }
    Collections.reverse(stages);
    return stages;
  }
}
