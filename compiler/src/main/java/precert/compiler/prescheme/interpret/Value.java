package precert.compiler.prescheme.interpret;

import precert.compiler.prescheme.term.Sort;

/** A tagged value. */
sealed interface Value {
  /**
   * A word, or with the sort ANY the unspecified value. A string or an address also remembers the
   * block of {@link Memory} that it came from.
   */
  record Word(Sort sort, int bits, int block) implements Value {}

  /** A lambda's code, with the activation in which the lambda was evaluated. */
  record Closure(Code.Procedure procedure, Activation environment) implements Value {}

  /** One of the prelude's procedures, carried out natively. */
  record Native(NativePrelude.Procedure procedure) implements Value {}

  static Word integer(int bits) {
    return new Word(Sort.INT, bits, Memory.ANY_BLOCK);
  }

  static Word unspecified() {
    return new Word(Sort.ANY, 0, Memory.ANY_BLOCK);
  }

  /** This value, which must be of the sort. */
  default Word as(Sort sort) {
    if (this instanceof Word word && word.sort() == sort) {
      return word;
    }
    throw mismatch(sort.spelling());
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
    return Stop.erroneous(
        isUnspecified()
            ? "use of an unspecified value"
            : expected + " expected, " + found + " found");
  }
}
