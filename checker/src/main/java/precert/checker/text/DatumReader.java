package precert.checker.text;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import precert.checker.refusal.Rejection;

/** Reads S-expressions, by the table of tokens in docs/format/expansion.md. */
public final class DatumReader {
  private static final int MAX_NESTING = 100_000;
  private static final int END = -1;
  private static final int MALFORMED = 0xFFFD;
  private static final String SPACE = " \t\n\f";
  private static final String DELIMITERS = SPACE + "()\";'";
  private static final Map<Integer, Character> ESCAPES =
      Map.of((int) '"', '"', (int) '\\', '\\', (int) 'n', '\n', (int) 't', '\t', (int) 'r', '\r');
  private static final Pattern HEX_ESCAPE = Pattern.compile("x(\\p{XDigit}{1,6});");

  private final String text;
  private Position position;
  private int index;
  private int nesting;

  private DatumReader(String text, int file) {
    this.text = text;
    this.position = new Position(file, 1);
  }

  /** Every datum in the text of a file. */
  public static List<Datum> readAll(String text, int file) {
    DatumReader reader = new DatumReader(text, file);
    try {
      return reader.dataUntil(END);
    } catch (Rejection rejection) {
      throw rejection.at(reader.position);
    }
  }

  /** The one datum in a string of the certificate. */
  public static Datum readOne(String text) {
    List<Datum> data = new DatumReader(text, 0).dataUntil(END);
    Rejection.requireEqual("the number of data in a string", 1, data.size());
    return data.get(0);
  }

  private List<Datum> dataUntil(int closer) {
    List<Datum> data = new ArrayList<>();
    for (skipSpace(); peek() != closer; skipSpace()) {
      data.add(datum());
    }
    return List.copyOf(data);
  }

  private Datum datum() {
    nesting++;
    Rejection.requireWithin(MAX_NESTING, "nested lists", nesting);
    skipSpace();
    Position start = position;
    Datum datum;
    if (skip("(")) {
      datum = new Datum.Form(dataUntil(')'), start);
      next();
    } else if (skip("'")) {
      datum = new Datum.Form(List.of(new Datum.Name("quote", start), datum()), start);
    } else if (skip("\"")) {
      datum = new Datum.Str(string(), start);
    } else if (skip("#\\")) {
      datum = Atoms.character(token(), start);
    } else {
      require(peek() != ')', "a ) stands where a datum should");
      datum = Atoms.word(token(), start);
    }
    nesting--;
    return datum;
  }

  private void skipSpace() {
    int blockComments = 0;
    while (true) {
      if (skip("#|")) {
        blockComments++;
      } else if (blockComments > 0 && skip("|#")) {
        blockComments--;
      } else if (blockComments > 0 || SPACE.indexOf(peek()) >= 0) {
        next();
      } else if (skip(";")) {
        int end = text.indexOf('\n', index);
        index = end < 0 ? text.length() : end;
      } else if (skip("#;")) {
        datum();
      } else {
        return;
      }
    }
  }

  private String string() {
    StringBuilder string = new StringBuilder();
    for (int c = nextWellFormed(); c != '"'; c = nextWellFormed()) {
      string.appendCodePoint(c == '\\' ? escape() : c);
    }
    return string.toString();
  }

  private int escape() {
    Matcher hex = HEX_ESCAPE.matcher(text).region(index, text.length());
    if (!hex.lookingAt()) {
      return Rejection.requireFound(ESCAPES.get(next()), "a string has an unknown escape");
    }
    index = hex.end();
    int code = Integer.parseInt(hex.group(1), 16);
    boolean isSurrogate = Character.MIN_SURROGATE <= code && code <= Character.MAX_SURROGATE;
    require(Character.isValidCodePoint(code) && !isSurrogate, "an escape names no character");
    return code;
  }

  /** The next character, and all that follows it up to a delimiter. */
  private String token() {
    int start = index;
    do {
      nextWellFormed();
    } while (peek() != END && DELIMITERS.indexOf(peek()) < 0);
    return text.substring(start, index);
  }

  private boolean skip(String token) {
    boolean found = text.startsWith(token, index);
    if (found) {
      index += token.length();
    }
    return found;
  }

  private int peek() {
    return index < text.length() ? text.charAt(index) : END;
  }

  private int next() {
    require(peek() != END, "the text ends inside a datum or a comment");
    if (peek() == '\n') {
      position = new Position(position.file(), position.line() + 1);
    }
    return text.charAt(index++);
  }

  private int nextWellFormed() {
    require(peek() != MALFORMED, "malformed bytes stand outside a comment");
    return next();
  }
}
