package precert.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something that lets a terminal show other than what a source means, as docs/format/expansion.md
 * lists them.
 *
 * @param subject the offending character, or empty
 */
public record Disguise(Kind kind, int line, int column, String subject) {
  /** What is wrong, by its name in the compiler's catalogue. */
  public enum Kind {
    CONTROL_CHARACTER,
    DIRECTION_CONTROL,
    HIDING_RETURN,
    FALSE_LINE_END,
    FALSE_UTF_16
  }

  private static final String CONTROLS = "\\x00-\\x08\\x0B\\x0E-\\x1F\\x7F-\\x9F\\u2028\\u2029";
  private static final String DIRECTIONS = "\\u061C\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069";
  private static final Pattern CHARACTER =
      Pattern.compile("([" + CONTROLS + "])|[" + DIRECTIONS + "]");
  private static final Pattern RETURN = Pattern.compile("(?<=[^\\r\\n])\\r++[^\\n]");

  /** A form feed after what may start a comment, and before more text. A terminal starts a line. */
  private static final Pattern FORM_FEED =
      Pattern.compile("(?md)^(?>.*?(?:[;#]|--))[^\\n\\f]*+(\\f)[ \\t\\f]*+.");

  /** The first in a file's bytes that its text no longer shows. */
  public static Optional<Disguise> inBytes(byte[] bytes) {
    if (isFalseUtf16(bytes)) {
      return Optional.of(new Disguise(Kind.FALSE_UTF_16, 1, 1, ""));
    }
    String text = SourceText.withOwnLineEnds(bytes);
    Matcher hiding = RETURN.matcher(text);
    if (text.indexOf('\r') < 0 || text.indexOf('\n') < 0 || !hiding.find()) {
      return Optional.empty();
    }
    String before = SourceText.withLineFeeds(text.substring(0, hiding.start()));
    return Optional.of(after(before, Kind.HIDING_RETURN, ""));
  }

  /** The first in a file's text. */
  public static Optional<Disguise> inText(String text) {
    Matcher found = CHARACTER.matcher(text);
    if (!found.find(plainPrefix(text))) {
      Matcher feed = FORM_FEED.matcher(text);
      return text.indexOf('\f') >= 0 && feed.find()
          ? Optional.of(after(text.substring(0, feed.start(1)), Kind.FALSE_LINE_END, ""))
          : Optional.empty();
    }
    Kind kind = found.group(1) == null ? Kind.DIRECTION_CONTROL : Kind.CONTROL_CHARACTER;
    return Optional.of(after(text.substring(0, found.start()), kind, found.group()));
  }

  /** How much of a text is lines of printable ASCII, which need no closer look. */
  private static int plainPrefix(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < ' ' || c > '~') && c != '\n' && c != '\t') {
        return i;
      }
    }
    return text.length();
  }

  private static Disguise after(String before, Kind kind, String subject) {
    int line = 1 + (int) before.chars().filter(c -> c == '\n').count();
    int column = 1 + before.codePointCount(before.lastIndexOf('\n') + 1, before.length());
    return new Disguise(kind, line, column, subject);
  }

  /** Whether a file is taken for UTF-16, while lines or lists that UTF-8 shows vanish in it. */
  private static boolean isFalseUtf16(byte[] bytes) {
    Charset encoding = SourceText.encoding(bytes);
    if (encoding.equals(UTF_8)) {
      return false;
    }
    int start = new String(bytes, 0, Math.min(2, bytes.length), encoding).equals("\uFEFF") ? 2 : 0;
    Set<Character> swallowed = new HashSet<>();
    for (int i = start; i + 1 < bytes.length; i += 2) {
      if (bytes[encoding.equals(StandardCharsets.UTF_16BE) ? i : i + 1] != 0) {
        swallowed.add((char) bytes[i]);
        swallowed.add((char) bytes[i + 1]);
      }
    }
    swallowed.retainAll(Set.of('\n', '(', ')'));
    return swallowed.size() >= (start == 0 ? 1 : 3) && isUtf8(bytes, start);
  }

  private static boolean isUtf8(byte[] bytes, int start) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, start, bytes.length - start));
      return true;
    } catch (CharacterCodingException malformed) {
      return false;
    }
  }
}
