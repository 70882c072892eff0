package precert.checker.text;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.List;
import precert.checker.refusal.Rejection;

/** Reads S-expressions, by the table of tokens in docs/expansion.md. */
public final class DatumReader {
  private static final int MAX_NESTING = 100_000;
  private static final int END = -1;
  private static final int MALFORMED = 0xFFFD;
  private static final String SPACE = " \t\n\f";
  private static final String DELIMITERS = SPACE + "()\";'";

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
      throw rejection.at(reader.position.toString());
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
    require(++nesting <= MAX_NESTING, "past the limit of " + MAX_NESTING + " nested lists");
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
      datum = new Datum.Chr(character(), start);
    } else {
      require(peek() != ')', "a ) stands where a datum should");
      datum = word(fold(nextWellFormed()), start);
    }
    nesting--;
    return datum;
  }

  private void skipSpace() {
    while (true) {
      if (SPACE.indexOf(peek()) >= 0) {
        next();
      } else if (skip(";")) {
        while (peek() != '\n' && peek() != END) {
          next();
        }
      } else if (skip("#|")) {
        skipBlockComment();
      } else if (skip("#;")) {
        datum();
      } else {
        return;
      }
    }
  }

  private void skipBlockComment() {
    for (int open = 1; open > 0; ) {
      if (skip("|#")) {
        open--;
      } else if (skip("#|")) {
        open++;
      } else {
        next();
      }
    }
  }

  private String string() {
    StringBuilder string = new StringBuilder();
    for (int c = nextWellFormed(); c != '"'; c = nextWellFormed()) {
      if (c == '\\') {
        int escape = "\"\\ntr".indexOf(next());
        require(escape >= 0, "a string has an unknown escape");
        c = "\"\\\n\t\r".charAt(escape);
      }
      string.appendCodePoint(c);
    }
    return string.toString();
  }

  private int character() {
    int first = nextWellFormed();
    if (atDelimiter() && first < 128) {
      return first;
    }
    return switch (fold(first)) {
      case "space" -> ' ';
      case "newline" -> '\n';
      case "tab" -> '\t';
      case "return" -> '\r';
      case "nul" -> 0;
      default -> throw new Rejection("a character is neither ASCII nor a known name");
    };
  }

  /** The first character and all that follows it up to a delimiter, in lower case. */
  private String fold(int first) {
    StringBuilder word = new StringBuilder().appendCodePoint(Character.toLowerCase(first));
    while (!atDelimiter()) {
      word.appendCodePoint(Character.toLowerCase(nextWellFormed()));
    }
    return word.toString();
  }

  private static Datum word(String word, Position start) {
    if (List.of("#t", "#true", "#f", "#false").contains(word)) {
      return new Datum.Bool(word.charAt(1) == 't', start);
    }
    int prefix = word.length() > 2 && word.charAt(0) == '#' ? "xobd".indexOf(word.charAt(1)) : -1;
    int radix = prefix < 0 ? 10 : List.of(16, 8, 2, 10).get(prefix);
    String number = prefix < 0 ? word : word.substring(2);
    if (isInteger(number, radix)) {
      try {
        return new Datum.Int(Integer.parseInt(number, radix), start);
      } catch (NumberFormatException e) {
        throw new Rejection("an integer does not fit in 32 bits");
      }
    }
    require(!word.equals(".") && !word.startsWith("#"), "a word is neither a literal nor a name");
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      boolean allowed = !Character.isISOControl(c) && "[]{}|\\`,".indexOf(c) < 0;
      require(allowed, "a name has a forbidden character");
    }
    return new Datum.Name(word, start);
  }

  private static boolean isInteger(String word, int radix) {
    String digits = word.substring(word.startsWith("+") || word.startsWith("-") ? 1 : 0);
    return !digits.isEmpty()
        && digits.chars().allMatch(c -> c < 128 && Character.digit(c, radix) >= 0);
  }

  private boolean atDelimiter() {
    return peek() == END || DELIMITERS.indexOf(peek()) >= 0;
  }

  private boolean skip(String token) {
    boolean found = text.startsWith(token, index);
    index += found ? token.length() : 0;
    return found;
  }

  private int peek() {
    return index < text.length() ? text.codePointAt(index) : END;
  }

  private int next() {
    int c = peek();
    require(c != END, "the text ends inside a datum or a comment");
    index += Character.charCount(c);
    if (c == '\n') {
      position = new Position(position.file(), position.line() + 1);
    }
    return c;
  }

  private int nextWellFormed() {
    require(peek() != MALFORMED, "malformed bytes stand outside a comment");
    return next();
  }
}
