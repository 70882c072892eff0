package precert.checker.text;

import static precert.checker.refusal.Rejection.require;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import precert.checker.refusal.Rejection;

/** What a word or a character means, once the reader has found its end. */
final class Atoms {
  private static final Map<String, Boolean> BOOLEANS =
      Map.of("#t", true, "#true", true, "#f", false, "#false", false);
  private static final Map<String, Character> CHARACTERS =
      Map.of("space", ' ', "newline", '\n', "tab", '\t', "return", '\r', "nul", '\0');
  private static final Map<String, Integer> RADICES = Map.of("#x", 16, "#o", 8, "#b", 2);
  private static final Pattern HEX_CHARACTER = Pattern.compile("x[0-9a-f]{1,2}");
  private static final Pattern INTEGER =
      Pattern.compile("(#d)?[+-]?[0-9]+|#x[+-]?[0-9a-f]+|#o[+-]?[0-7]+|#b[+-]?[01]+");
  private static final Pattern NOT_IN_NAMES =
      Pattern.compile("[\\[\\]{}|\\\\`,\\p{Cc}\\u00AD\\u200B-\\u200D\\u2060-\\u2064\\uFEFF]");

  private Atoms() {}

  /** The character whose token follows {@code #\}. */
  static Datum character(String token, Position start) {
    String folded = fold(token);
    if (token.length() == 1 && token.charAt(0) < 128) {
      return new Datum.Chr(token.charAt(0), start);
    } else if (HEX_CHARACTER.matcher(folded).matches()) {
      return new Datum.Chr(Integer.parseInt(folded.substring(1), 16), start);
    }
    String fault = "a character is neither ASCII nor a known name";
    return new Datum.Chr(Rejection.requireFound(CHARACTERS.get(folded), fault), start);
  }

  static Datum word(String token, Position start) {
    String word = fold(token);
    Boolean truth = BOOLEANS.get(word);
    if (truth != null) {
      return new Datum.Bool(truth, start);
    } else if (word.charAt(0) <= '9' && INTEGER.matcher(word).matches()) {
      return new Datum.Int(integer(word), start);
    }
    require(!word.equals(".") && !word.startsWith("#"), "a word is neither a literal nor a name");
    require(!NOT_IN_NAMES.matcher(word).find(), "a name has a forbidden character");
    return new Datum.Name(word, start);
  }

  private static int integer(String word) {
    String prefix = word.substring(0, word.startsWith("#") ? 2 : 0);
    String digits = word.substring(prefix.length());
    int radix = RADICES.getOrDefault(prefix, 10);
    boolean spellsWord = radix != 10 && !digits.startsWith("+") && !digits.startsWith("-");
    try {
      return spellsWord ? Integer.parseUnsignedInt(digits, radix) : Integer.parseInt(digits, radix);
    } catch (NumberFormatException e) {
      throw new Rejection("an integer does not fit in 32 bits");
    }
  }

  /** Java lowers just two letters, I with a dot and sigma, other than one code point at a time. */
  private static String fold(String token) {
    return token.replace('İ', 'i').replace('Σ', 'σ').toLowerCase(Locale.ROOT);
  }
}
