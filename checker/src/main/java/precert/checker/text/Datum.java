package precert.checker.text;

import java.util.List;
import precert.checker.refusal.Rejection;

/** An S-expression, with the position where it starts. */
public sealed interface Datum {
  Position position();

  /** The text of this datum, which must be a name. */
  default String name() {
    Rejection.require(this instanceof Name, "a name is needed");
    return ((Name) this).text();
  }

  /** The items of this datum, which must be a list. */
  default List<Datum> items() {
    throw new Rejection("a list is needed");
  }

  /** The name that heads this datum if it is a list, or the empty string. */
  default String word() {
    boolean headed = this instanceof Form && !items().isEmpty();
    return headed && items().get(0) instanceof Name name ? name.text() : "";
  }

  /** A name, folded to lower case. */
  record Name(String text, Position position) implements Datum {}

  record Int(int value, Position position) implements Datum {}

  record Chr(int code, Position position) implements Datum {}

  record Bool(boolean value, Position position) implements Datum {}

  record Str(String text, Position position) implements Datum {}

  /** A list. */
  record Form(List<Datum> items, Position position) implements Datum {}
}
