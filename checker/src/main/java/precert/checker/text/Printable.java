package precert.checker.text;

import java.util.Set;

/** The one way by which text from a file reaches a terminal. */
public final class Printable {
  private static final Set<Byte> HIDDEN =
      Set.of(
          Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SURROGATE);

  private Printable() {}

  /** The text as one line, with an escape for all that a terminal would obey or hide but a tab. */
  public static String line(String text) {
    StringBuilder line = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      boolean hidden = c != '\t' && HIDDEN.contains((byte) Character.getType(c));
      line.append(hidden ? String.format("\\u%04x", c) : Character.toString(c));
    }
    return line.toString();
  }
}
