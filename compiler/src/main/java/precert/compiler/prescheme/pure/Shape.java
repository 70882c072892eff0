package precert.compiler.prescheme.pure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known at a point of the local environment and the stack. They are one list, newest first,
 * in the order in which their words were pushed, which is the order of the checker's slots. A shape
 * shares all but its newest word with an earlier one.
 *
 * @param up the index in the store of the environment's last word
 * @param height the number of words on the stack
 */
record Shape(int up, int height, int slots, @Nullable Word newest) {
  enum Kind {
    LOCAL,
    VALUE,
    SAVED_ENVIRONMENT
  }

  /** The index is a local's place in the store, or the {@code up} that was saved. */
  record Word(Kind kind, int index, @Nullable Word older) {}

  static Shape ground(int up) {
    return new Shape(up, 0, 0, null);
  }

  Shape pushValue() {
    return new Shape(up, height + 1, slots + 1, new Word(Kind.VALUE, 0, newest));
  }

  Shape saveEnvironment() {
    return new Shape(up, height + 1, slots + 1, new Word(Kind.SAVED_ENVIRONMENT, up, newest));
  }

  /** Adds locals. As the paper copies the top of the stack first, the newest lies lowest. */
  Shape bind(int count) {
    Word word = newest;
    for (int i = 0; i < count; i++) {
      word = new Word(Kind.LOCAL, up + count - i, word);
    }
    return new Shape(up + count, height, slots + count, word);
  }

  List<Word> newestFirst() {
    List<Word> words = new ArrayList<>(slots);
    for (Word word = newest; word != null; word = word.older()) {
      words.add(word);
    }
    return words;
  }
}
