package precert.compiler.prescheme.interpret;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Sort;

/** A tagged value. */
sealed interface Value {
  /**
   * A word, or with the sort ANY the unspecified value.
   *
   * @param block the one that it came from, if it is a pointer or has just been made from one
   */
  record Word(Sort sort, int bits, @Nullable Block block) implements Value {}

  /** A lambda's code, with the activation in which the lambda was evaluated. */
  record Closure(Code.Procedure procedure, Activation environment) implements Value {}

  record Results(List<Value> each) implements Value {}

  static Word integer(int bits) {
    return new Word(Sort.INT, bits, null);
  }

  static Word unspecified() {
    return new Word(Sort.ANY, 0, null);
  }

  /** This value, which must be of the sort. */
  default Word as(Sort sort) {
    if (this instanceof Word word
        && (word.sort() == sort || (word.sort().isPointer() && word.sort().agreesWith(sort)))) {
      return word;
    }
    throw mismatch(sort.spelling());
  }

  /** This value, which is about to be stored or to become one of several results. */
  default Value single() {
    if (this instanceof Results) {
      throw mismatch("one value");
    }
    return this;
  }

  default List<Value> results(int count) {
    if (this instanceof Results results && results.each().size() == count) {
      return results.each();
    }
    throw mismatch(count + " results");
  }

  /** This value as an exit status, where unspecified counts as 0. */
  default int asStatus() {
    return isUnspecified() ? 0 : as(Sort.INT).bits();
  }

  default boolean isUnspecified() {
    return this instanceof Word word && word.sort() == Sort.ANY;
  }

  default Stop mismatch(String expected) {
    String found = this instanceof Word word ? word.sort().spelling() : "a procedure";
    if (this instanceof Results results) {
      found = results.each().size() + " results";
    }
    return Stop.erroneous(
        isUnspecified()
            ? "use of an unspecified value"
            : expected + " expected, " + found + " found");
  }
}
