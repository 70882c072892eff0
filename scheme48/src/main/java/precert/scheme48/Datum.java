package precert.scheme48;

import java.util.List;
import java.util.stream.Stream;

/** A part of the loaded program, with the place in the user's text that it came from. */
public sealed interface Datum {
  Place place();

  record Name(String text, Place place) implements Datum {}

  record Int(int value, Place place) implements Datum {}

  record Chr(int code, Place place) implements Datum {}

  record Bool(boolean value, Place place) implements Datum {}

  /** A string, which stands for its UTF-8 bytes. */
  record Text(String value, Place place) implements Datum {}

  /** A list. */
  record Form(List<Datum> items, Place place) implements Datum {
    boolean isHeadedBy(String keyword) {
      return !items.isEmpty() && items.get(0) instanceof Name head && head.text().equals(keyword);
    }

    /** The items of a list, without the first so many. */
    static List<Datum> after(Datum form, int count) {
      List<Datum> items = ((Form) form).items();
      return items.subList(count, items.size());
    }

    static Form of(String head, Place place, Datum... rest) {
      return of(head, place, List.of(rest));
    }

    static Form of(String head, Place place, List<? extends Datum> rest) {
      return of(new Name(head, place), place, rest);
    }

    static Form of(Datum head, Place place, List<? extends Datum> rest) {
      return new Form(Stream.concat(Stream.of(head), rest.stream()).toList(), place);
    }
  }
}
