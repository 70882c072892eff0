package precert.checker.macscheme;

import java.util.List;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** A token as it is spelled, or a list, whose spelling is empty. A list's dot is an item of it. */
record Datum(String spelling, List<Datum> items, Position position) {
  boolean isList() {
    return spelling.isEmpty();
  }

  boolean isLiteral() {
    String digits =
        spelling.substring(spelling.startsWith("+") || spelling.startsWith("-") ? 1 : 0);
    return spelling.startsWith("\"")
        || List.of("#t", "#f", "#true", "#false").contains(spelling)
        || (!digits.isEmpty() && digits.chars().allMatch(c -> c >= '0' && c <= '9'));
  }

  String name() {
    require(!isList() && !isLiteral() && !spelling.equals("."), "a name is needed");
    return spelling;
  }

  /** The items of this list from an index on. */
  List<Datum> from(int index) {
    require(isList() && index <= items.size(), "a longer list is needed");
    return items.subList(index, items.size());
  }

  Datum get(int index) {
    require(index < items.size(), "a longer list is needed");
    return items.get(index);
  }

  /** This list, which must have so many items. */
  Datum sized(int size) {
    require(from(size).isEmpty(), "a shorter list is needed");
    return this;
  }

  StringBuilder print(StringBuilder text) {
    text.append(isList() ? "(" : spelling);
    for (int i = 0; i < items.size(); i++) {
      items.get(i).print(text.append(i == 0 ? "" : " "));
    }
    return text.append(isList() ? ")" : "");
  }

  void require(boolean holds, String message) {
    if (!holds) {
      throw new Rejection(message).at(position);
    }
  }
}
