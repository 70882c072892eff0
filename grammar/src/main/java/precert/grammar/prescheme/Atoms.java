package precert.grammar.prescheme;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import precert.grammar.SourceText;
import precert.grammar.prescheme.SyntaxError.Kind;

/** Gives a word, character or string token its meaning. */
final class Atoms {
  private static final Pattern NOT_IN_NAMES =
      Pattern.compile("[{}|\\\\`,\\p{Cc}\\u00AD\\u200B-\\u200D\\u2060-\\u2064\\uFEFF]");
  private static final Pattern HEX_ESCAPE = Pattern.compile("x([0-9a-fA-F]{1,6});");

  private final String text;
  private final Place place;
  private final List<SyntaxError> errors;

  private Atoms(Token token, Place place, List<SyntaxError> errors) {
    this.text = token.getText();
    this.place = place;
    this.errors = errors;
  }

  static Datum read(Token token, Place place, List<SyntaxError> errors) {
    Atoms atom = new Atoms(token, place, errors);
    int malformed = atom.text.indexOf(SourceText.MALFORMED);
    if (malformed >= 0) {
      return atom.fault(Kind.MALFORMED_BYTES, malformed, "");
    }
    return switch (token.getType()) {
      case PreSchemeLexer.STRING -> atom.string();
      case PreSchemeLexer.CHARACTER -> atom.character();
      default -> atom.word();
    };
  }

  private Datum string() {
    StringBuilder value = new StringBuilder();
    for (int i = 1; i < text.length() - 1; i++) {
      char c = text.charAt(i);
      if (c != '\\') {
        value.append(c);
        continue;
      }
      int escape = "\"\\ntr".indexOf(text.charAt(++i));
      Matcher hex = HEX_ESCAPE.matcher(text).region(i, text.length());
      if (escape >= 0) {
        value.append("\"\\\n\t\r".charAt(escape));
      } else if (hex.lookingAt() && isScalar(Integer.parseInt(hex.group(1), 16))) {
        value.appendCodePoint(Integer.parseInt(hex.group(1), 16));
        i = hex.end() - 1;
      } else {
        return fault(Kind.UNKNOWN_ESCAPE, i - 1, "\\" + Character.toString(text.codePointAt(i)));
      }
    }
    return new Datum.Text(value.toString(), place);
  }

  private static boolean isScalar(int code) {
    return Character.isValidCodePoint(code) && Character.getType(code) != Character.SURROGATE;
  }

  private Datum character() {
    String name = text.substring(2);
    if (name.codePointCount(0, name.length()) == 1) {
      if (name.charAt(0) > 127) {
        return fault(Kind.CHARACTER_BEYOND_ASCII, 0, text);
      }
      return new Datum.Chr(name.charAt(0), place);
    }
    int code =
        switch (fold(name)) {
          case "space" -> ' ';
          case "newline" -> '\n';
          case "tab" -> '\t';
          case "return" -> '\r';
          case "nul" -> 0;
          default ->
              name.matches("[xX][0-9a-fA-F]{1,2}") ? Integer.parseInt(name.substring(1), 16) : -1;
        };
    return code < 0 ? fault(Kind.UNKNOWN_CHARACTER, 0, text) : new Datum.Chr(code, place);
  }

  private Datum word() {
    String word = fold(text);
    if (word.charAt(0) == '#') {
      return hashWord(word);
    }
    Datum integer = integer(word, 0, 10);
    if (integer != null) {
      return integer;
    }
    if (word.equals(".")) {
      return fault(Kind.DOTTED_LIST, 0, text);
    }
    Matcher forbidden = NOT_IN_NAMES.matcher(text);
    if (forbidden.find()) {
      return fault(Kind.CHARACTER_IN_NAME, forbidden.start(), forbidden.group());
    }
    return new Datum.Name(word, place);
  }

  private Datum hashWord(String word) {
    if (word.equals("#t") || word.equals("#true") || word.equals("#f") || word.equals("#false")) {
      return new Datum.Bool(word.charAt(1) == 't', place);
    }
    int prefix = word.length() < 2 ? -1 : "bodx".indexOf(word.charAt(1));
    Datum integer = prefix < 0 ? null : integer(word, 2, new int[] {2, 8, 10, 16}[prefix]);
    if (integer == null) {
      return fault(Kind.UNKNOWN_HASH_SYNTAX, 0, text);
    }
    return integer;
  }

  private @Nullable Datum integer(String word, int start, int radix) {
    boolean negative = word.startsWith("-", start);
    int firstDigit = negative || word.startsWith("+", start) ? start + 1 : start;
    if (firstDigit == word.length()) {
      return null;
    }
    long magnitude = 0;
    for (int i = firstDigit; i < word.length(); i++) {
      int digit = word.charAt(i) < 128 ? Character.digit(word.charAt(i), radix) : -1;
      if (digit < 0) {
        return null;
      }
      magnitude = Math.min(magnitude * radix + digit, 1L << 32);
    }
    long value = negative ? -magnitude : magnitude;
    boolean spellsWord = radix != 10 && firstDigit == start && value < 1L << 32;
    if (value != (int) value && !spellsWord) {
      return fault(Kind.INTEGER_OUT_OF_RANGE, 0, text);
    }
    return new Datum.Int((int) value, place);
  }

  /** One code point at a time: String.toLowerCase looks at neighbours and may change the length. */
  private static String fold(String word) {
    int same = 0;
    while (same < word.length() && word.charAt(same) < 128 && !isUpper(word.charAt(same))) {
      same++;
    }
    if (same == word.length()) {
      return word;
    }
    StringBuilder folded = new StringBuilder(word.length());
    for (int i = 0; i < word.length(); i += Character.charCount(word.codePointAt(i))) {
      folded.appendCodePoint(Character.toLowerCase(word.codePointAt(i)));
    }
    return folded.toString();
  }

  private static boolean isUpper(char c) {
    return c >= 'A' && c <= 'Z';
  }

  private Datum fault(Kind kind, int offset, String subject) {
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    int lines = 0;
    for (int i = 0; i < lineStart; i++) {
      lines += text.charAt(i) == '\n' ? 1 : 0;
    }
    int at = (lines == 0 ? place.column() : 1) + text.codePointCount(lineStart, offset);
    errors.add(new SyntaxError(kind, new Place(place.file(), place.line() + lines, at), subject));
    return new Datum.Faulty(place);
  }
}
