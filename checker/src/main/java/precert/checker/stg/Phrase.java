package precert.checker.stg;

import java.util.List;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** An expression as it is written, less its parentheses. */
sealed interface Phrase {
  /** A token, numbered from 1. The one after the last has no text. */
  record Token(String text, int number, int line) {
    /** The name in FUN of what this token binds, or of the vector of this {@code case}. */
    String unique() {
      return text + "." + number;
    }

    /** The name of the variable made for an expression that starts here. */
    String fresh() {
      return "_." + number;
    }

    Rejection error(String problem) {
      return new Rejection(problem).at(new Position(1, line));
    }
  }

  record Name(Token token) implements Phrase {}

  record Constructor(Token token) implements Phrase {}

  /** The head is never itself a call. */
  record Call(Phrase head, List<Item> arguments) implements Phrase {}

  record Lambda(Token start, List<Token> parameters, Phrase body) implements Phrase {}

  record Letrec(List<Item> bindings, Phrase body) implements Phrase {}

  record Case(Token start, Phrase scrutinee, List<Arm> arms) implements Phrase {}

  /** An argument with its first token, or the right side of a binding with its variable. */
  record Item(Token token, Phrase phrase) {}

  record Arm(Token constructor, List<Token> fields, Phrase body) {}
}
