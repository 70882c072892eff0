package precert.compiler.stg;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A machine's stack, which is in the Java heap however deep it grows. */
final class Stack<T> {
  /** The limit for the machines above ISTG, whose cells hold whole expressions or environments. */
  static final int MAX_FRAMES = 1 << 23;

  static final int MAX_WORDS = 1 << 25;

  private static final int SHOWN = 12;

  private final List<T> cells = new ArrayList<>();
  private final int maxSize;
  private int untouched;

  Stack(int maxSize) {
    this.maxSize = maxSize;
  }

  int size() {
    return cells.size();
  }

  /** The cell so far below the top. */
  T peek(int offset) {
    return cells.get(cells.size() - 1 - offset);
  }

  /** The top cell of the lowest so many. */
  T atHeight(int height) {
    return cells.get(height - 1);
  }

  void push(T cell) {
    if (cells.size() == maxSize) {
      throw Stop.exhausted("stack overflow: the stack has " + maxSize + " cells");
    }
    cells.add(cell);
  }

  /** Pushes the cells so that the first is on top. */
  void pushAll(List<? extends T> top) {
    for (int i = top.size() - 1; i >= 0; i--) {
      push(top.get(i));
    }
  }

  T pop() {
    untouched = Math.min(untouched, cells.size() - 1);
    return cells.remove(cells.size() - 1);
  }

  /** How many cells of a kind are on top, up to a limit. */
  int run(Class<? extends T> kind, int limit) {
    int count = 0;
    while (count < limit && count < cells.size() && kind.isInstance(peek(count))) {
      count++;
    }
    return count;
  }

  /** Pops so many cells of a kind, and lists them from the top down. */
  <U extends T> List<U> pop(Class<U> kind, int count) {
    List<U> top = new ArrayList<>(count);
    while (top.size() < count) {
      top.add(kind.cast(pop()));
    }
    return top;
  }

  void clear() {
    untouched = 0;
    cells.clear();
  }

  /** How many cells at the bottom have stayed since this was last asked. */
  int takeUntouched() {
    int count = untouched;
    untouched = cells.size();
    return count;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (int i = 0; i < Math.min(SHOWN, cells.size()); i++) {
      text.add(String.valueOf(peek(i)));
    }
    return (cells.size() > SHOWN ? text.add(cells.size() - SHOWN + " more") : text).toString();
  }
}
