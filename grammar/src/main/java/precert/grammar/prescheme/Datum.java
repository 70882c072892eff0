package precert.grammar.prescheme;

import java.util.List;

/** A syntax tree. Lines and columns count from 1, and a column counts code points. */
public sealed interface Datum {
  int line();

  int column();

  /** A name, in lower case. */
  record Name(String text, int line, int column) implements Datum {}

  record Int(int value, int line, int column) implements Datum {}

  record Chr(int code, int line, int column) implements Datum {}

  record Bool(boolean value, int line, int column) implements Datum {}

  /** A string, with its escapes resolved. */
  record Text(String value, int line, int column) implements Datum {}

  /** A list. */
  record Form(List<Datum> items, int line, int column) implements Datum {
    public Datum get(int index) {
      return items.get(index);
    }

    public int size() {
      return items.size();
    }
  }
}
