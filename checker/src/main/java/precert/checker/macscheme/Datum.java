package precert.checker.macscheme;

import java.util.List;
import java.util.Set;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** A token or a list. To ask for a part that is not there is to reject it. */
sealed interface Datum {
  /** A token as it is spelled. */
  record Token(String spelling, Position position) implements Datum {
    private static final Set<String> BOOLEANS = Set.of("#t", "#f", "#true", "#false");

    boolean isLiteral() {
      boolean isSigned = spelling.startsWith("+") || spelling.startsWith("-");
      String digits = spelling.substring(isSigned ? 1 : 0);
      boolean isInteger = !digits.isEmpty() && digits.chars().allMatch(c -> c >= '0' && c <= '9');
      return isInteger || spelling.startsWith("\"") || BOOLEANS.contains(spelling);
    }

    @Override
    public StringBuilder print(StringBuilder text) {
      return text.append(spelling);
    }
  }

  /** A list, whose dot is one of its items. */
  record Compound(List<Datum> items, Position position) implements Datum {
    @Override
    public StringBuilder print(StringBuilder text) {
      text.append('(');
      for (int i = 0; i < items.size(); i++) {
        if (i > 0) {
          text.append(' ');
        }
        items.get(i).print(text);
      }
      return text.append(')');
    }
  }

  Position position();

  StringBuilder print(StringBuilder text);

  default boolean isList() {
    return this instanceof Compound;
  }

  default boolean isDot() {
    return this instanceof Token token && token.spelling().equals(".");
  }

  default String name() {
    if (this instanceof Token token && !token.isLiteral() && !isDot()) {
      return token.spelling();
    }
    throw new Rejection("a name is needed").at(position());
  }

  /** The items of this list from an index on. */
  default List<Datum> from(int index) {
    if (this instanceof Compound list && index <= list.items().size()) {
      return list.items().subList(index, list.items().size());
    }
    throw new Rejection("a longer list is needed").at(position());
  }

  default int size() {
    return from(0).size();
  }

  default Datum get(int index) {
    require(index < size(), "a longer list is needed");
    return from(index).get(0);
  }

  /** This list, which must have so many items. */
  default Datum sized(int size) {
    require(from(size).isEmpty(), "a shorter list is needed");
    return this;
  }

  default void require(boolean holds, String message) {
    if (!holds) {
      throw new Rejection(message).at(position());
    }
  }
}
