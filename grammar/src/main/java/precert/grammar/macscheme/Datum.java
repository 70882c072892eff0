package precert.grammar.macscheme;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An S-expression, with the place where it starts. */
public sealed interface Datum {
  Place place();

  /** A file, a line and a column, each from 1. */
  record Place(int file, int line, int column) {}

  enum Kind {
    NAME,
    INTEGER,
    BOOLEAN,
    STRING
  }

  /** A token, as it is spelled. */
  record Atom(Kind kind, String spelling, Place place) implements Datum {}

  /** A list. The tail is what follows its dot, if it has one. */
  record Form(List<Datum> items, @Nullable Datum tail, Place place) implements Datum {}
}
