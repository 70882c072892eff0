package precert.compiler.diagnostic;

/** An error in a user's program, with its place. */
public final class CompileError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Diagnostic diagnostic;
  private final String text;
  private final String file;
  private final int line;
  private final int column;
  private final String sourceLine;

  CompileError(
      Diagnostic diagnostic, String text, String file, int line, int column, String sourceLine) {
    super(Excerpt.visible(file + ":" + line + ":" + column + ": error: " + text));
    this.diagnostic = diagnostic;
    this.text = text;
    this.file = file;
    this.line = line;
    this.column = column;
    this.sourceLine = sourceLine;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /** What is wrong, without the place. */
  public String text() {
    return text;
  }

  public String file() {
    return file;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  public String sourceLine() {
    return sourceLine;
  }

  /** {@code file:line:column: error: ...}, the source line and a caret, each ending in LF. */
  public String render() {
    return getMessage() + "\n" + Excerpt.withCaret(sourceLine, column);
  }
}
