package precert.checker.symbolic;

import static precert.checker.symbolic.WordSet.WORDS;

/** The words that are equal, modulo 2^32, to an integer from {@code low} to {@code high}. */
record Range(long low, long high) {
  static final Range ALL = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);

  /** The same words, starting from a signed one. */
  static Range of(long low, long high) {
    return high - low >= WORDS - 1 ? ALL : new Range((int) low, (int) low + (high - low));
  }

  long span() {
    return high - low;
  }

  Range plus(Range other) {
    return of(low + other.low, high + other.high);
  }

  Range times(int k) {
    if (span() * Math.abs((long) k) >= WORDS) {
      return ALL;
    }
    return k < 0 ? of(k * high, k * low) : of(k * low, k * high);
  }

  /** The least and greatest of these words, read with a sign or without. */
  Range read(boolean signed) {
    long least = signed ? Integer.MIN_VALUE : 0;
    long start = least + Integer.toUnsignedLong((int) (low - least));
    return start + span() < least + WORDS
        ? new Range(start, start + span())
        : new Range(least, least + WORDS - 1);
  }

  /** The greatest magnitude of these integers. */
  long magnitude() {
    return Math.max(-low, high);
  }

  boolean meets(Condition interval) {
    long offset = Integer.toUnsignedLong((int) low - interval.first());
    return interval.count() > 0 && (offset < interval.count() || offset + span() >= WORDS);
  }

  /** Says that a value is in this range. */
  Condition holding(Value value) {
    return new Condition(value, (int) low, Math.max(0, span() + 1));
  }
}
