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
    long from = Integer.toUnsignedLong(first);
    return count > 0 && (meets(from, count, WORDS) || meets(from - WORDS, count, WORDS));
  }

  /** Here the interval is measured from the start of this node's range, which has that size. */
  private boolean meets(long from, long count, long size) {
    if (this == NONE || from >= size || from + count <= 0) {
      return false;
    } else if (this == ALL || (from <= 0 && from + count >= size)) {
      return true;
    }
    long half = size / 2;
    return lower.meets(from, count, half) || upper.meets(from - half, count, half);
  }

  WordSet without(int first, long count) {
    long from = Integer.toUnsignedLong(first);
    return without(from, count, WORDS).without(from - WORDS, count, WORDS);
  }

  private WordSet without(long from, long count, long size) {
    if (this == NONE || from >= size || from + count <= 0) {
      return this;
    } else if (from <= 0 && from + count >= size) {
      return NONE;
    }
    long half = size / 2;
    WordSet low = lower.without(from, count, half);
    WordSet high = upper.without(from - half, count, half);
    return low == NONE && high == NONE ? NONE : new WordSet(low, high);
  }
}
