package precert.tests.generate;

import java.util.List;
import java.util.Random;

/** The seeded choices and fresh names of one program. */
final class Dice {
  private static final List<Integer> EDGES =
      List.of(
          0,
          1,
          -1,
          2,
          7,
          8,
          9,
          -8,
          -9,
          15,
          16,
          31,
          32,
          33,
          63,
          64,
          127,
          128,
          -128,
          -129,
          255,
          256,
          32767,
          32768,
          -32768,
          -32769,
          65535,
          65536,
          -65536,
          0xFFFFFF,
          0x40000000,
          0x7FFFFFFE,
          Integer.MAX_VALUE,
          Integer.MIN_VALUE,
          Integer.MIN_VALUE + 1);

  private final Random random;
  private int names;

  Dice(long seed) {
    // Random's first draws are alike for neighbouring seeds.
    random = new Random(Long.rotateLeft(seed * 0x9E3779B97F4A7C15L, 29));
  }

  int below(int limit) {
    return random.nextInt(limit);
  }

  int between(int low, int high) {
    return low + below(high - low + 1);
  }

  boolean percent(int chance) {
    return below(100) < chance;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  String pick(String... choices) {
    return pick(List.of(choices));
  }

  /** Favours the end of the list, so that what was just computed gets used. */
  <T> T pickRecent(List<T> choices) {
    int reach = percent(65) ? Math.min(choices.size(), between(1, 5)) : choices.size();
    return choices.get(choices.size() - 1 - below(reach));
  }

  <T> T take(List<T> choices) {
    return choices.remove(below(choices.size()));
  }

  int constant() {
    return switch (below(10)) {
      case 0, 1, 2 -> pick(EDGES);
      case 3 -> (1 << below(32)) + between(-1, 1);
      case 4 -> random.nextInt() >> below(24);
      case 5 -> between(-130, 130);
      default -> between(-2, 12);
    };
  }

  int divisor() {
    int divisor = percent(40) ? 1 << below(percent(70) ? 6 : 32) : constant();
    return divisor == 0 ? 10 : divisor;
  }

  int shiftCount() {
    return percent(85) ? below(percent(60) ? 10 : 32) : between(-34, 66);
  }

  String name(String stem) {
    return stem + ++names;
  }
}
