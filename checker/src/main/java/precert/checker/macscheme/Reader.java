package precert.checker.macscheme;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.List;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** Reads data, by the table in docs/reference/macscheme.md. */
final class Reader {
  private static final int MAX_NESTING = 100_000;
  private static final int END = -1;
  private static final char MALFORMED = '\uFFFD';

  private final String text;
  private final Budget budget;
  private Position position;
  private int index;

  Reader(String text, int file, Budget budget) {
    this.text = text;
    this.budget = budget;
    position = new Position(file, 1);
  }

  List<Datum> readAll() {
    try {
      return dataUntil(END, 0);
    } catch (Rejection rejection) {
      throw rejection.at(position);
    }
  }

  private List<Datum> dataUntil(int closer, int nesting) {
    List<Datum> data = new ArrayList<>();
    for (skipSpace(); peek() != closer; skipSpace()) {
      data.add(datum(nesting));
    }
    for (int i = 0; i < data.size(); i++) {
      boolean beforeTail = i > 0 && i == data.size() - 2 && closer != END;
      require(beforeTail || !data.get(i).isDot(), "a dot is out of place");
    }
    return data;
  }

  private Datum datum(int nesting) {
    Rejection.requireWithin(MAX_NESTING, "nested lists", nesting);
    budget.spend(1);
    skipSpace();
    Position start = position;
    int from = index;
    char first = next();
    if (first == '(') {
      List<Datum> items = dataUntil(')', nesting + 1);
      next();
      return new Datum.Compound(items, start);
    } else if (first == '\'') {
      Datum quoted = datum(nesting + 1);
      require(!quoted.isDot(), "a dot is out of place");
      return new Datum.Compound(List.of(new Datum.Token("quote", start), quoted), start);
    } else if (first == '"') {
      for (char c = next(); c != '"'; c = next()) {
        require(c != MALFORMED, "a string has malformed bytes");
        require(c != '\\' || "\"\\nt".indexOf(next()) >= 0, "a string has an unknown escape");
      }
    } else {
      require(isConstituent(first), "no datum starts with this character");
      while (peek() != END && isConstituent(peek())) {
        next();
      }
    }
    Datum.Token token = new Datum.Token(text.substring(from, index).replace("\n", "\\n"), start);
    require(first != '#' || token.isLiteral(), "only a boolean starts with #");
    return token;
  }

  private static boolean isConstituent(int c) {
    return !Character.isISOControl(c) && c != MALFORMED && " ()\";'[]{}|\\`,".indexOf(c) < 0;
  }

  private void skipSpace() {
    while (true) {
      int end = index + 1;
      if (peek() == ';') {
        end = text.indexOf('\n', index);
        end = end < 0 ? text.length() : end;
      } else if (text.startsWith("#|", index)) {
        end = text.indexOf("|#", index + 2) + 2;
        require(end >= 2, "a comment is never closed");
      } else if (" \t\n\f".indexOf(peek()) < 0) {
        return;
      }
      while (index < end) {
        next();
      }
    }
  }

  private int peek() {
    return index < text.length() ? text.charAt(index) : END;
  }

  private char next() {
    require(peek() != END, "the text ends inside a datum");
    if (peek() == '\n') {
      position = new Position(position.file(), position.line() + 1);
    }
    return text.charAt(index++);
  }
}
