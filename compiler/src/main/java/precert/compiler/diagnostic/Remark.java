package precert.compiler.diagnostic;

import java.util.Locale;

/** An error, a warning or a note, at its place in a user's text. */
public record Remark(
    Diagnostic diagnostic, String text, String file, int line, int column, String sourceLine) {
  /** {@code file:line:column: error: ...}, or {@code warning} or {@code note}. */
  public String headline() {
    String severity = diagnostic.severity().name().toLowerCase(Locale.ROOT);
    return Excerpt.visible(file + ":" + line + ":" + column + ": " + severity + ": " + text);
  }

  boolean isAtPlaceOf(Remark other) {
    return file.equals(other.file) && line == other.line && column == other.column;
  }

  /** The headline, the source line and a caret, each ending in LF. */
  public String render() {
    return headline() + "\n" + Excerpt.withCaret(sourceLine, column);
  }
}
