package precert.checker.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import precert.checker.refusal.Rejection;

/** The text of a source file, however it was saved. */
public final class SourceText {
  private static final String MARK = "\uFEFF";
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029&&[^\t\n\f\r]]");
  private static final Pattern DIRECTION =
      Pattern.compile("[\\u061C\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069]");
  private static final Pattern INNER_RETURN = Pattern.compile("[^\r\n]\r++[^\r\n]");
  private static final Pattern FEED_IN_COMMENT =
      Pattern.compile("(?md)^(?>.*?(?:[;#]|--))[^\n\f]*+\f[ \t\f]*+.");
  private static final Set<Integer> SIGNS_OF_TEXT = Set.of((int) '\n', (int) '(', (int) ')');

  private SourceText() {}

  /** The text with no byte-order mark, LF at each line's end, and U+FFFD for malformed bytes. */
  public static String decode(byte[] bytes) {
    return withLineFeeds(unmarked(new String(bytes, encoding(bytes))));
  }

  /** The same, but rejects a file that a terminal could show as something that it does not mean. */
  public static String read(byte[] bytes, int file) {
    Charset encoding = encoding(bytes);
    String text = new String(bytes, encoding);
    if (!encoding.equals(UTF_8) && passesForUtf8(bytes, text)) {
      throw new Rejection("the file is UTF-16, but also reads as other text in UTF-8")
          .at(new Position(file, 1));
    }
    forbid(CONTROL, text, file, "a control character could hide text");
    forbid(DIRECTION, text, file, "a direction control could reorder text");
    if (text.contains("\n") && text.contains("\r")) {
      forbid(INNER_RETURN, unmarked(text), file, "a carriage return hides part of a line");
    }
    String decoded = decode(bytes);
    if (decoded.contains("\f")) {
      forbid(FEED_IN_COMMENT, decoded, file, "a form feed makes a comment look like code");
    }
    return decoded;
  }

  private static void forbid(Pattern pattern, String text, int file, String fault) {
    Matcher found = pattern.matcher(text);
    if (found.find()) {
      long ends =
          withLineFeeds(text.substring(0, found.start())).chars().filter(c -> c == '\n').count();
      throw new Rejection(fault).at(new Position(file, 1 + (int) ends));
    }
  }

  private static boolean passesForUtf8(byte[] bytes, String utf16) {
    Set<Integer> signs = new HashSet<>();
    for (int i = 0; i < utf16.length(); i++) {
      char unit = utf16.charAt(i);
      if (unit > 0xFF) {
        signs.add(unit >> 8);
        signs.add(unit & 0xFF);
      }
    }
    signs.retainAll(SIGNS_OF_TEXT);
    boolean marked = utf16.startsWith(MARK);
    byte[] rest = Arrays.copyOfRange(bytes, marked ? 2 : 0, bytes.length);
    return isUtf8(rest) && signs.size() >= (marked ? SIGNS_OF_TEXT.size() : 1);
  }

  public static boolean isUtf8(byte[] bytes) {
    return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
  }

  private static String unmarked(String text) {
    return text.startsWith(MARK) ? text.substring(1) : text;
  }

  private static String withLineFeeds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static Charset encoding(byte[] bytes) {
    if (hasAt(bytes, 0, 0) || (hasAt(bytes, 0, 0xFE) && hasAt(bytes, 1, 0xFF))) {
      return UTF_16BE;
    }
    return hasAt(bytes, 1, 0) || (hasAt(bytes, 0, 0xFF) && hasAt(bytes, 1, 0xFE))
        ? UTF_16LE
        : UTF_8;
  }

  private static boolean hasAt(byte[] bytes, int index, int value) {
    return index < bytes.length && bytes[index] == (byte) value;
  }
}
