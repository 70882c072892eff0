package precert.scheme48;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import precert.scheme48.Value.Pair;
import precert.scheme48.Value.Special;
import precert.scheme48.Value.Symbol;

/** Reads Scheme's data from text. Names are folded to lower case. */
final class Reader {
  private static final int END = -1;
  private static final String DELIMITERS = "()\";'`,";
  private static final Pattern INTEGER = Pattern.compile("(?:#([bodx]))?([+-]?[0-9a-f]+)");
  private static final Pattern FLOAT =
      Pattern.compile(
          "[+-]?(?:(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[+-]?\\d++)?|\\d++/\\d++|inf\\.0|nan\\.0)");
  private static final Pattern NOT_IN_NAMES =
      Pattern.compile("[\\[\\]{}|\\\\\\p{Cc}\\p{Z}\\u00AD\\u200B-\\u200D\\u2060-\\u2064\\uFEFF]");
  private static final Pattern HEX_BYTE = Pattern.compile("x0*[0-9a-f]{1,2}");
  private static final Map<String, Integer> RADIXES = Map.of("b", 2, "o", 8, "d", 10, "x", 16);
  private static final Map<String, Integer> CHARACTERS =
      Map.ofEntries(
          Map.entry("nul", 0),
          Map.entry("alarm", 7),
          Map.entry("backspace", 8),
          Map.entry("tab", 9),
          Map.entry("newline", 10),
          Map.entry("linefeed", 10),
          Map.entry("vtab", 11),
          Map.entry("page", 12),
          Map.entry("return", 13),
          Map.entry("esc", 27),
          Map.entry("escape", 27),
          Map.entry("space", 32),
          Map.entry("rubout", 127),
          Map.entry("delete", 127));

  private final String text;
  private final int file;
  private final Budget budget;
  private int offset;
  private int line = 1;
  private int column = 1;

  Reader(String text, int file, Budget budget) {
    this.text = text;
    this.file = file;
    this.budget = budget;
  }

  List<Value> all() {
    List<Value> data = new ArrayList<>();
    while (skipSpace() != END) {
      data.add(datum());
    }
    return data;
  }

  /** Reads the start of a list, and gives the name that heads it; or else the empty string. */
  String opening() {
    skipSpace();
    return accept("(") && datum() instanceof Symbol head ? head.name() : "";
  }

  /** Passes over what is left of the list that was opened. */
  void skipRest() {
    list(here());
  }

  Value datum() {
    int first = skipSpace();
    Place place = here();
    budget.blame("reading this", place);
    budget.spend(Budget.OBJECT);
    budget.enter();
    if (first == END || first == ')') {
      throw new LoadError(
          place,
          first == END
              ? "the file ends where a datum is needed"
              : "this ) closes nothing, or comes too soon");
    }
    return budget.leave(datumAt(place));
  }

  private Value datumAt(Place place) {
    if (accept("(")) {
      return list(place);
    } else if (accept("#(")) {
      return new Value.Vector(new Syntax(list(place), place, budget).values(), place);
    } else if (accept("\"")) {
      return string(place);
    } else if (accept("#\\")) {
      return character(place);
    } else if (accept("'")) {
      return abbreviation("quote", place);
    } else if (accept("`")) {
      return abbreviation("quasiquote", place);
    } else if (accept(",")) {
      return abbreviation(accept("@") ? "unquote-splicing" : "unquote", place);
    }
    return atom(word().toLowerCase(Locale.ROOT), place);
  }

  private Value abbreviation(String name, Place place) {
    return Pair.list(List.of(new Symbol(name, place), datum()), Special.EMPTY_LIST, place);
  }

  private Value list(Place place) {
    List<Value> items = new ArrayList<>();
    Value tail = Special.EMPTY_LIST;
    while (skipSpace() != ')') {
      if (peek(0) == END) {
        throw new LoadError(place, "this ( is never closed");
      } else if (!items.isEmpty() && peek(0) == '.' && isDelimiter(peek(1))) {
        next();
        tail = datum();
        if (skipSpace() != ')') {
          throw new LoadError(here(), "a ) is needed after the datum that follows a dot");
        }
      } else {
        items.add(datum());
      }
    }
    next();
    return Pair.list(items, tail, place);
  }

  private Value string(Place place) {
    StringBuilder value = new StringBuilder();
    while (!accept("\"")) {
      if (peek(0) == END) {
        throw new LoadError(place, "this string is never closed");
      }
      Place at = here();
      value.appendCodePoint(accept("\\") ? escape(at) : next());
    }
    return value.indexOf("\uFFFD") < 0
        ? Value.Str.literal(value.toString(), place)
        : new Value.Unsupported("this string", Value.Lack.ENCODING, place);
  }

  private int escape(Place place) {
    int letter = next();
    int index = "\"\\'abtnvfr".indexOf(letter);
    if (index >= 0) {
      return "\"\\'\007\b\t\n\013\f\r".charAt(index);
    }
    String digits = letter == 'x' ? word() : "";
    if (digits.matches("\\p{XDigit}{1,6}") && accept(";")) {
      int code = Integer.parseInt(digits, 16);
      if (Character.isValidCodePoint(code) && Character.getType(code) != Character.SURROGATE) {
        return code;
      }
    }
    throw new LoadError(place, "this is not an escape that a string may hold");
  }

  private Value character(Place place) {
    int first = nextValid();
    String rest = isDelimiter(first) ? "" : word();
    if (rest.isEmpty() && first >= 0 && first <= 0xFF) {
      return new Value.Chr(first, place);
    }
    String name = (Character.toString(Math.max(first, ' ')) + rest).toLowerCase(Locale.ROOT);
    Integer code =
        HEX_BYTE.matcher(name).matches()
            ? Integer.valueOf(name.substring(1), 16)
            : CHARACTERS.get(name);
    if (code == null) {
      throw new LoadError(place, "#\\" + name + " is not a character that fits a byte");
    }
    return new Value.Chr(code, place);
  }

  private static Value atom(String word, Place place) {
    Matcher integer = INTEGER.matcher(word);
    if (integer.matches()) {
      int radix = RADIXES.getOrDefault(String.valueOf(integer.group(1)), 10);
      if (integer.group(2).chars().allMatch(digit -> Character.digit(digit, 16) < radix)) {
        return new Value.Int(new BigInteger(integer.group(2), radix), place);
      }
    }
    if (FLOAT.matcher(word).matches()) {
      return new Value.Unsupported("the number " + word, Value.Lack.FLOATS, place);
    } else if (List.of("#t", "#f", "#true", "#false").contains(word)) {
      return new Value.Bool(word.startsWith("#t"), place);
    } else if (word.equals(".") || word.startsWith("#") || NOT_IN_NAMES.matcher(word).find()) {
      throw new LoadError(place, word + " is neither a name nor a literal");
    }
    return new Symbol(word, place);
  }

  private String word() {
    Place place = here();
    int start = offset;
    while (!isDelimiter(peek(0))) {
      nextValid();
    }
    if (offset - start > Budget.LONGEST_WORD) {
      throw new LoadError(place, "this word is longer than 10,000 characters");
    }
    return text.substring(start, offset);
  }

  /** Skips space and comments, and gives the character that follows them. */
  private int skipSpace() {
    while (true) {
      Place place = here();
      if (Character.isWhitespace(peek(0))) {
        next();
      } else if (accept(";")) {
        while (peek(0) != END && peek(0) != '\n') {
          next();
        }
      } else if (accept("#|")) {
        skipBlock(place);
      } else if (accept("#;")) {
        budget.enter();
        budget.leave(datum());
      } else {
        return peek(0);
      }
    }
  }

  private void skipBlock(Place place) {
    int open = 1;
    while (open > 0) {
      if (accept("|#")) {
        open--;
      } else if (accept("#|")) {
        open++;
      } else if (next() == END) {
        throw new LoadError(place, "this comment is never closed");
      }
    }
  }

  private static boolean isDelimiter(int code) {
    return code == END || Character.isWhitespace(code) || DELIMITERS.indexOf(code) >= 0;
  }

  private boolean accept(String token) {
    boolean found = text.startsWith(token, offset);
    if (found) {
      offset += token.length();
      column += token.length();
    }
    return found;
  }

  private int peek(int ahead) {
    return offset + ahead < text.length() ? text.codePointAt(offset + ahead) : END;
  }

  private int nextValid() {
    if (peek(0) == 0xFFFD) {
      throw new LoadError(here(), "these bytes are neither UTF-8 nor UTF-16");
    }
    return next();
  }

  private int next() {
    int code = peek(0);
    offset += Character.charCount(code);
    line += code == '\n' ? 1 : 0;
    column = code == '\n' ? 1 : column + 1;
    return code;
  }

  private Place here() {
    return new Place(file, line, column);
  }
}
