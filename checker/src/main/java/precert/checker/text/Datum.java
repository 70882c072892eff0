package precert.checker.text;

import java.util.List;

/** An S-expression, with the position where it starts. */
public sealed interface Datum {
  Position position();

  /** A name, folded to lower case. */
  record Name(String text, Position position) implements Datum {}

  record Int(int value, Position position) implements Datum {}

  record Chr(int code, Position position) implements Datum {}

  record Bool(boolean value, Position position) implements Datum {}

  record Str(String text, Position position) implements Datum {}

  /** A list. */
  record Form(List<Datum> items, Position position) implements Datum {}
}
