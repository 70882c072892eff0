package precert.checker.symbolic;

/**
 * An immutable set of words, as a tree that halves their range, so that each operation takes at
 * most 32 levels however many holes the set has. An interval is so many words from a first, and
 * wraps.
 */
final class WordSet {
  static final long WORDS = 1L << 32;
  static final WordSet ALL = new WordSet();
  private static final WordSet NONE = new WordSet();

  private final WordSet lower;
  private final WordSet upper;

  private WordSet() {
    lower = this;
    upper = this;
  }

  private WordSet(WordSet lower, WordSet upper) {
    this.lower = lower;
    this.upper = upper;
  }

  boolean meets(int first, long count) {
    return distance(first, true) < count;
  }

  /**
   * How far up or down from a word the nearest member lies. It is 2^32 or more if there is none.
   */
  long distance(int word, boolean upward) {
    long from = Integer.toUnsignedLong(upward ? word : ~word);
    long nearest = nearest(from, WORDS, upward);
    return (nearest < WORDS ? nearest : WORDS + nearest(0, WORDS, upward)) - from;
  }

  /**
   * The first member at or beyond an offset, or else the size of this node's range. Offsets count
   * from the end of that range at which the search enters it.
   */
  private long nearest(long from, long size, boolean upward) {
    if (this == NONE || from >= size) {
      return size;
    } else if (this == ALL) {
      return Math.max(from, 0);
    }
    long half = size >> 1;
    long near = (upward ? lower : upper).nearest(from, half, upward);
    return near < half ? near : half + (upward ? upper : lower).nearest(from - half, half, upward);
  }

  WordSet without(int first, long count) {
    long from = Integer.toUnsignedLong(first);
    return without(from, count, WORDS).without(from - WORDS, count, WORDS);
  }

  /** Here the interval is measured from the start of this node's range, which has that size. */
  private WordSet without(long from, long count, long size) {
    if (this == NONE || from >= size || from + count <= 0) {
      return this;
    } else if (from <= 0 && from + count >= size) {
      return NONE;
    }
    long half = size >> 1;
    WordSet low = lower.without(from, count, half);
    WordSet high = upper.without(from - half, count, half);
    return low == NONE && high == NONE ? NONE : new WordSet(low, high);
  }
}
