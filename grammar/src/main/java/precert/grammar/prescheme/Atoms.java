package precert.grammar.prescheme;

import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import precert.grammar.SourceText;
import precert.grammar.prescheme.SyntaxError.Kind;

/** Gives a word, character or string token its meaning. */
final class Atoms {
  private static final String NOT_IN_NAMES = "[]{}|\\`,";

  private final String text;
  private final int line;
  private final int column;

  private Atoms(Token token) {
    text = token.getText();
    line = token.getLine();
    column = token.getCharPositionInLine() + 1;
  }

  static Datum read(Token token) throws SyntaxError {
    Atoms atom = new Atoms(token);
    int malformed = atom.text.indexOf(SourceText.MALFORMED);
    if (malformed >= 0) {
      throw atom.error(Kind.MALFORMED_BYTES, malformed, "");
    }
    return switch (token.getType()) {
      case PreSchemeLexer.STRING -> atom.string();
      case PreSchemeLexer.CHARACTER -> atom.character();
      default -> atom.word();
    };
  }

  private Datum string() throws SyntaxError {
    StringBuilder value = new StringBuilder();
    for (int i = 1; i < text.length() - 1; i++) {
      char c = text.charAt(i);
      if (c == '\\') {
        int escape = "\"\\ntr".indexOf(text.charAt(++i));
        if (escape < 0) {
          throw error(Kind.UNKNOWN_ESCAPE, i - 1, "\\" + Character.toString(text.codePointAt(i)));
        }
        c = "\"\\\n\t\r".charAt(escape);
      }
      value.append(c);
    }
    return new Datum.Text(value.toString(), line, column);
  }

  private Datum character() throws SyntaxError {
    String name = text.substring(2);
    if (name.codePointCount(0, name.length()) == 1) {
      if (name.charAt(0) > 127) {
        throw error(Kind.CHARACTER_BEYOND_ASCII, 0, text);
      }
      return new Datum.Chr(name.charAt(0), line, column);
    }
    int code =
        switch (fold(name)) {
          case "space" -> ' ';
          case "newline" -> '\n';
          case "tab" -> '\t';
          case "return" -> '\r';
          case "nul" -> 0;
          default -> throw error(Kind.UNKNOWN_CHARACTER, 0, text);
        };
    return new Datum.Chr(code, line, column);
  }

  private Datum word() throws SyntaxError {
    String word = fold(text);
    if (word.charAt(0) == '#') {
      return hashWord(word);
    }
    Datum integer = integer(word, 0, 10);
    if (integer != null) {
      return integer;
    }
    if (word.equals(".")) {
      throw error(Kind.DOTTED_LIST, 0, text);
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || NOT_IN_NAMES.indexOf(c) >= 0) {
        throw error(Kind.CHARACTER_IN_NAME, i, String.valueOf(c));
      }
    }
    return new Datum.Name(word, line, column);
  }

  private Datum hashWord(String word) throws SyntaxError {
    if (word.equals("#t") || word.equals("#true") || word.equals("#f") || word.equals("#false")) {
      return new Datum.Bool(word.charAt(1) == 't', line, column);
    }
    int prefix = word.length() < 2 ? -1 : "bodx".indexOf(word.charAt(1));
    Datum integer = prefix < 0 ? null : integer(word, 2, new int[] {2, 8, 10, 16}[prefix]);
    if (integer == null) {
      throw error(Kind.UNKNOWN_HASH_SYNTAX, 0, text);
    }
    return integer;
  }

  private @Nullable Datum integer(String word, int start, int radix) throws SyntaxError {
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
    if (value != (int) value) {
      throw error(Kind.INTEGER_OUT_OF_RANGE, 0, text);
    }
    return new Datum.Int((int) value, line, column);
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

  private SyntaxError error(Kind kind, int offset, String subject) {
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    int lines = 0;
    for (int i = 0; i < lineStart; i++) {
      lines += text.charAt(i) == '\n' ? 1 : 0;
    }
    int at = (lines == 0 ? column : 1) + text.codePointCount(lineStart, offset);
    return new SyntaxError(kind, line + lines, at, subject);
  }
}
