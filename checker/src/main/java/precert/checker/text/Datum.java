package precert.checker.text;

import java.util.List;
import java.util.Optional;
import precert.checker.refusal.Rejection;

/**
 * An S-expression, with the position where it starts. To ask for a part that is not there is to
 * reject it.
 */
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

  default int size() {
    return items().size();
  }

  /** This list, which must have so many items. */
  default Datum sized(int least, int most) {
    Rejection.require(size() >= least, "a form has too few parts");
    Rejection.require(size() <= most, "a form has too many parts");
    return this;
  }

  default Datum get(int index) {
    return sized(index + 1, size()).items().get(index);
  }

  /** The rest of this list. */
  default Datum from(int index) {
    return new Form(sized(index, size()).items().subList(index, size()), position());
  }

  default List<String> names() {
    return items().stream().map(Datum::name).toList();
  }

  /** One part of each of these bindings, which have from two to {@code most} parts. */
  default Datum column(int index, int most) {
    return new Form(items().stream().map(it -> it.sized(2, most).get(index)).toList(), position());
  }

  /** The name that heads this datum if it is a list, and if one does. */
  default Optional<String> word() {
    return this instanceof Form && size() > 0 && get(0) instanceof Name name
        ? Optional.of(name.text())
        : Optional.empty();
  }

  default boolean isHeadedBy(String word) {
    return word().equals(Optional.of(word));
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
