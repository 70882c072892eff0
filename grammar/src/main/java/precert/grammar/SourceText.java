package precert.grammar;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Turns a source file's bytes into its text, as docs/format/expansion.md defines it. */
public final class SourceText {
  /** What stands in the text for malformed bytes. */
  public static final char MALFORMED = '\uFFFD';

  private SourceText() {}

  /** The text, with no byte-order mark and with LF line ends. */
  public static String decode(byte[] bytes) {
    return withLineFeeds(withOwnLineEnds(bytes));
  }

  static String withOwnLineEnds(byte[] bytes) {
    String text = new String(bytes, encoding(bytes));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  static String withLineFeeds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  static Charset encoding(byte[] bytes) {
    int first = bytes.length > 0 ? bytes[0] & 0xFF : -1;
    int second = bytes.length > 1 ? bytes[1] & 0xFF : -1;
    if (first == 0 || (first == 0xFE && second == 0xFF)) {
      return UTF_16BE;
    }
    return second == 0 || (first == 0xFF && second == 0xFE) ? UTF_16LE : UTF_8;
  }
}
