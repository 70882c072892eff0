package precert.compiler.prescheme.backend.region;

import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Size;

/**
 * The words from one number up to another, modulo 2^32. The first is a signed word, and the second
 * is beyond the greatest one if the range wraps.
 */
public record Range(long low, long high) {
  private static final long WORDS = 1L << 32;
  public static final Range ALL = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);

  /** From any integer to one that is no less. */
  public static Range of(long low, long high) {
    long count = high - low;
    return count < 0 || count >= WORDS - 1 ? ALL : new Range((int) low, (int) low + count);
  }

  static Range allBut(int word) {
    return of(word + 1L, word + WORDS - 1);
  }

  public boolean isWithin(long least, long most) {
    return low >= least && high <= most;
  }

  /** Whether it is as it would be after being cut to a size and extended with zeros. */
  public boolean fits(Size size) {
    return size == Size.LONG || isWithin(0, size.mask());
  }

  public boolean isNatural() {
    return isWithin(0, Integer.MAX_VALUE);
  }

  /** The bits that may be set. */
  public int bits() {
    return isNatural() ? (int) (Long.highestOneBit(2 * high + 1) - 1) : -1;
  }

  boolean contains(Range other) {
    return equals(ALL) || Math.floorMod(other.low - low, WORDS) + other.span() <= span();
  }

  /** One less than the number of its words. */
  public long span() {
    return high - low;
  }

  /** The least range around it that does not wrap. */
  Range signed() {
    return high <= Integer.MAX_VALUE ? this : ALL;
  }

  public Range plus(Range other) {
    return of(low + other.low, high + other.high);
  }

  public Range plus(int addend) {
    return of(low + addend, high + addend);
  }

  public Range times(int factor) {
    long magnitude = Math.abs((long) factor);
    if (span() * magnitude >= WORDS) {
      return ALL;
    }
    long first = (int) ((factor >= 0 ? low : high) * factor);
    return of(first, first + span() * magnitude);
  }

  /** The least range around both. */
  Range join(Range other) {
    long one = Math.max(span(), Math.floorMod(other.low - low, WORDS) + other.span());
    long two = Math.max(other.span(), Math.floorMod(low - other.low, WORDS) + span());
    return one <= two ? of(low, low + one) : of(other.low, other.low + two);
  }

  /** A range around what both have, or null if that is nothing. */
  @Nullable Range meet(Range other) {
    if (contains(other) || other.contains(this)) {
      return contains(other) ? other : this;
    }
    long ahead = Math.floorMod(other.low - low, WORDS);
    long behind = Math.floorMod(low - other.low, WORDS);
    if (ahead <= span() && behind <= other.span()) {
      return span() <= other.span() ? this : other;
    } else if (ahead <= span()) {
      return of(low + ahead, high);
    }
    return behind <= other.span() ? of(other.low + behind, other.high) : null;
  }

  // Written out, because the generated methods are slow to link at start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof Range range && low == range.low && high == range.high;
  }

  @Override
  public int hashCode() {
    return (int) (31 * low + high);
  }
}
