package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cheap way to multiply by a constant: Horner's rule, and factors next to a power of 2. */
final class ShiftAndAdd {
  /**
   * Shift the product so far left, then add 1, -1 or 0 times the multiplicand, or for a factor that
   * product as it was.
   */
  record Stage(int shift, int sign, boolean isFactor) {}

  private record Plan(int cycles, @Nullable Stage last, @Nullable Plan earlier) {
    Plan then(Stage stage) {
      int shift = stage.shift();
      int shifting = shift == 1 ? 8 : shift < 16 ? 8 + 2 * shift : 2 * shift - 16;
      int adding = stage.sign() == 0 ? 0 : stage.isFactor() ? 12 : 8;
      return new Plan(cycles + shifting + adding, stage, this);
    }

    Plan orCheaper(Plan other) {
      return other.cycles < cycles ? other : this;
    }
  }

  // These bound the search.
  private static final int MAX_FACTORS = 2;
  private static final int MAX_FACTOR_SHIFT = 8;

  private final Map<Long, Plan> plans = new HashMap<>();
  private final Plan best;

  /** For a positive constant. */
  ShiftAndAdd(long constant) {
    int shift = Long.numberOfTrailingZeros(constant);
    Plan odd = plan(constant >> shift, MAX_FACTORS);
    best = shift == 0 ? odd : odd.then(new Stage(shift, 0, false));
  }

  int cycles() {
    return best.cycles();
  }

  List<Stage> stages() {
    List<Stage> stages = new ArrayList<>();
    for (Plan plan = best; plan != null && plan.last() != null; plan = plan.earlier()) {
      stages.add(plan.last());
    }
    Collections.reverse(stages);
    return stages;
  }

  /** For an odd constant, with at most so many factors. */
  private Plan plan(long odd, int factors) {
    long key = odd * (MAX_FACTORS + 1) + factors;
    Plan plan = odd == 1 ? new Plan(0, null, null) : plans.get(key);
    if (plan == null) {
      plan = horner(odd, 1, factors).orCheaper(horner(odd, -1, factors));
      for (int shift = 1; shift <= MAX_FACTOR_SHIFT && factors > 0; shift++) {
        for (int sign = 1; sign >= (shift > 2 ? -1 : 1); sign -= 2) {
          long factor = (1L << shift) + sign;
          if (odd % factor == 0) {
            plan =
                plan.orCheaper(plan(odd / factor, factors - 1).then(new Stage(shift, sign, true)));
          }
        }
      }
      plans.put(key, plan);
    }
    return plan;
  }

  private Plan horner(long odd, int sign, int factors) {
    int shift = Long.numberOfTrailingZeros(odd - sign);
    return plan((odd - sign) >> shift, factors).then(new Stage(shift, sign, false));
  }
}
