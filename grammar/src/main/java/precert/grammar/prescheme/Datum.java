package precert.grammar.prescheme;

import java.util.List;

/** A syntax tree. */
public sealed interface Datum {
  Place place();

  /** A name, in lower case. */
  record Name(String text, Place place) implements Datum {}

  record Int(int value, Place place) implements Datum {}

  record Chr(int code, Place place) implements Datum {}

  record Bool(boolean value, Place place) implements Datum {}

  /** A string, with its escapes resolved. */
  record Text(String value, Place place) implements Datum {}

  /** Stands for text whose fault has been reported. */
  record Faulty(Place place) implements Datum {}

  /** A list. */
  record Form(List<Datum> items, Place place) implements Datum {
    public Datum get(int index) {
      return items.get(index);
    }

    public int size() {
      return items.size();
    }
  }
}
