package precert.checker.m68k;

import static precert.checker.refusal.Rejection.require;

import precert.checker.refusal.Budget;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.symbolic.Trie;

/** The words between the return address and the stack pointer, numbered from 1. */
public final class Frame {
  public static final int MAX_DEPTH = 1 << 18;

  private final Terms terms;
  private final Budget work;
  private Trie<Term> words = new Trie<>();
  private int depth;
  private int deepest;

  /** A frame whose word <i>n</i> holds the symbol f<i>n</i>. */
  public Frame(Terms terms, Budget work, int depth) {
    this.terms = terms;
    this.work = work;
    this.depth = depth;
    this.deepest = depth;
  }

  Frame copy() {
    Frame copy = new Frame(terms, work, depth);
    copy.words = words;
    copy.deepest = deepest;
    return copy;
  }

  public int depth() {
    return depth;
  }

  /** The greatest depth so far. */
  public int deepest() {
    return deepest;
  }

  public Term word(int number) {
    Term word = words.get(number);
    return word == null ? terms.symbol("f" + number) : word;
  }

  public void setWord(int number, Term value) {
    words = words.with(number, value);
  }

  /** The number of the word at so many bytes from the stack pointer. */
  int numberAt(int offset) {
    require(offset >= 0 && offset % 4 == 0, "the access is not to a whole word of the frame");
    require(offset / 4 < depth, "the access reaches the return address or beyond");
    return depth - offset / 4;
  }

  /** Adds to the stack pointer. A word that comes back into the frame may have been overwritten. */
  void move(int bytes) {
    require(bytes % 4 == 0, "a7 moves by other than a multiple of 4");
    int newDepth = depth - bytes / 4;
    require(newDepth >= 0, "a7 moves past the return address");
    require(newDepth <= MAX_DEPTH, "the frame is larger than 1 MiB");
    for (int number = depth + 1; number <= Math.min(newDepth, deepest); number++) {
      work.spend(1);
      setWord(number, terms.unknown("f" + number));
    }
    depth = newDepth;
    deepest = Math.max(deepest, depth);
  }
}
