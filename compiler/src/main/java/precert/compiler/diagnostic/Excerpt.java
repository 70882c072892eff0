package precert.compiler.diagnostic;

import java.util.Locale;

/** Shows a user's text so that nothing in it can drive a terminal. */
public final class Excerpt {
  /** How many characters are shown on each side of the caret. */
  private static final int REACH = 100;

  private Excerpt() {}

  /** The text with each control or invisible character spelled out, as in {@code <U+001B>}. */
  public static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      if (isHidden(c)) {
        String hex = Integer.toHexString(c).toUpperCase(Locale.ROOT);
        shown.append("<U+").append("0".repeat(Math.max(0, 4 - hex.length())));
        shown.append(hex).append('>');
      } else {
        shown.appendCodePoint(c);
      }
    }
    return shown.toString();
  }

  /** Two lines: the source line, cut short if it is long, and a caret under the column. */
  public static String withCaret(String sourceLine, int column) {
    int[] line = sourceLine.replace('\t', ' ').codePoints().toArray();
    int caret = Math.max(0, Math.min(column - 1, line.length));
    int start = Math.max(0, caret - REACH);
    int end = Math.min(line.length, caret + REACH);
    String before = (start > 0 ? "..." : "") + visible(new String(line, start, caret - start));
    String after = visible(new String(line, caret, end - caret)) + (end < line.length ? "..." : "");
    return before + after + "\n" + " ".repeat(before.codePointCount(0, before.length())) + "^\n";
  }

  private static boolean isHidden(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      case Character.SPACE_SEPARATOR -> c != ' ';
      default -> false;
    };
  }
}
