package precert.tests.trust;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded choices, biased towards the values at which checks go wrong. */
final class Chance {
  private static final List<Integer> EDGES =
      List.of(
          0,
          1,
          2,
          4,
          8,
          31,
          32,
          64,
          127,
          128,
          255,
          256,
          0x2000,
          0x7FFF,
          0x8000,
          0xFFFF,
          0x10000,
          0x40000,
          0x100_0000,
          0x4000_0000,
          Integer.MAX_VALUE,
          Integer.MIN_VALUE,
          -1,
          -4);

  private final SplittableRandom random;

  Chance(long seed) {
    random = new SplittableRandom(seed);
  }

  /** From 0 to just below the bound, or 0 if there is no such number. */
  int below(int bound) {
    return bound <= 0 ? 0 : random.nextInt(bound);
  }

  int between(int from, int until) {
    return from + below(until - from);
  }

  boolean coin() {
    return random.nextBoolean();
  }

  <T> T pick(Collection<T> choices) {
    return List.copyOf(choices).get(below(choices.size()));
  }

  /** One of some words that are separated by spaces. */
  String word(String words) {
    return pick(List.of(words.split(" ")));
  }

  /** A number that could be mistaken for this one, or an extreme one. */
  int near(int number) {
    return switch (below(6)) {
      case 0, 1 -> number + (coin() ? 1 : -1);
      case 2 -> number + 2 * between(-4, 5);
      case 3 -> number ^ (1 << below(32));
      case 4 -> below(number);
      default -> pick(EDGES);
    };
  }

  /** The same, among the numbers that a certificate can hold. */
  int natural(int number) {
    return near(number) & Integer.MAX_VALUE;
  }

  /** Overwrites, inserts, removes or repeats a few bytes, or cuts the end off. */
  byte[] damage(byte[] bytes) {
    if (bytes.length == 0) {
      return new byte[] {(byte) below(256)};
    }
    int at = below(bytes.length);
    int end = Math.min(bytes.length, at + between(1, 12));
    byte[] one = {coin() ? (byte) below(256) : bytes[below(bytes.length)]};
    return switch (below(9)) {
      case 0, 1, 2, 3 -> splice(bytes, at, at + 1, one);
      case 4, 5 -> splice(bytes, at, at, one);
      case 6 -> splice(bytes, at, end, new byte[0]);
      case 7 -> splice(bytes, at, at, Arrays.copyOfRange(bytes, at, end));
      default -> Arrays.copyOf(bytes, at + 1);
    };
  }

  private static byte[] splice(byte[] bytes, int from, int until, byte[] middle) {
    return ByteBuffer.allocate(from + middle.length + bytes.length - until)
        .put(bytes, 0, from)
        .put(middle)
        .put(bytes, until, bytes.length - until)
        .array();
  }
}
