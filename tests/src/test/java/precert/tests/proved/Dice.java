package precert.tests.proved;

import java.util.List;
import java.util.Random;

/** Seeded choices. */
final class Dice extends Random {
  private static final long serialVersionUID = 1;

  /** Neighbouring seeds would otherwise begin alike. */
  Dice(long seed) {
    super(new Random(seed).nextLong());
  }

  <T> T pick(List<T> choices) {
    return choices.get(nextInt(choices.size()));
  }
}
