package precert.checker.text;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import precert.checker.refusal.Rejection;

/** Reads S-expressions, by the table of tokens in docs/format/expansion.md. */
public final class DatumReader {
  private static final int MAX_NESTING = 100_000;
  private static final int END = -1;
  private static final int MALFORMED = 0xFFFD;
  private static final String SPACE = " \t\n\f";
  private static final String DELIMITERS = SPACE + "()\";'";
  private static final Map<String, Character> CHARACTERS =
      Map.of("space", ' ', "newline", '\n', "tab", '\t', "return", '\r', "nul", '\0');
  private static final Pattern INTEGER =
      Pattern.compile("(#d)?[+-]?[0-9]+|#x[+-]?[0-9a-f]+|#o[+-]?[0-7]+|#b[+-]?[01]+");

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
      index++;
    } else if (skip("'")) {
      datum = new Datum.Form(List.of(new Datum.Name("quote", start), datum()), start);
    } else if (skip("\"")) {
      datum = new Datum.Str(string(), start);
    } else if (skip("#\\")) {
      datum = new Datum.Chr(character(token()), start);
    } else {
      require(peek() != ')', "a ) stands where a datum should");
      datum = word(fold(token()), start);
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
      if (c == '\\') {
        int escape = "\"\\ntr".indexOf(next());
        require(escape >= 0, "a string has an unknown escape");
        c = "\"\\\n\t\r".charAt(escape);
      }
      string.append((char) c);
    }
    return string.toString();
  }

  /** The next character, and all that follows it up to a delimiter. */
  private String token() {
    int start = index;
    do {
      nextWellFormed();
    } while (peek() != END && DELIMITERS.indexOf(peek()) < 0);
    return text.substring(start, index);
  }

  /** Java lowers just two letters, I with a dot and sigma, other than one code point at a time. */
  private static String fold(String token) {
    return token.replace('İ', 'i').replace('Σ', 'σ').toLowerCase(Locale.ROOT);
  }

  private static char character(String token) {
    Character named = CHARACTERS.get(fold(token));
    boolean ascii = token.length() == 1 && token.charAt(0) < 128;
    require(ascii || named != null, "a character is neither ASCII nor a known name");
    return named == null ? token.charAt(0) : named;
  }

  private static Datum word(String word, Position start) {
    if (List.of("#t", "#true", "#f", "#false").contains(word)) {
      return new Datum.Bool(word.charAt(1) == 't', start);
    } else if (word.charAt(0) <= '9' && INTEGER.matcher(word).matches()) {
      String prefixed = word.startsWith("#") ? word : "#d" + word;
      int radix = List.of(16, 8, 2, 10).get("xobd".indexOf(prefixed.charAt(1)));
      try {
        return new Datum.Int(Integer.parseInt(prefixed.substring(2), radix), start);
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

  private boolean skip(String token) {
    boolean found = text.startsWith(token, index);
    index += found ? token.length() : 0;
    return found;
  }

  private int peek() {
    return index < text.length() ? text.charAt(index) : END;
  }

  private int next() {
    require(peek() != END, "the text ends inside a datum or a comment");
    position = peek() == '\n' ? new Position(position.file(), position.line() + 1) : position;
    return text.charAt(index++);
  }

  private int nextWellFormed() {
    require(peek() != MALFORMED, "malformed bytes stand outside a comment");
    return next();
  }
}
