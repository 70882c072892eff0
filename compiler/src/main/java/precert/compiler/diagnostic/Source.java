package precert.compiler.diagnostic;

import java.util.List;
import java.util.Optional;
import precert.grammar.Disguise;
import precert.grammar.ReadError;
import precert.grammar.SourceText;

/**
 * A source file: the name by which the user knows it, and its normalised text.
 *
 * @param disguise what was misleading in its bytes
 */
public record Source(String name, String text, Optional<Disguise> disguise) {
  /** The most characters in one file. */
  public static final int MAX_LENGTH = 8 << 20;

  public Source(String name, String text) {
    this(name, text, Optional.empty());
  }

  /** Decodes a file's bytes: UTF-8 or UTF-16, with any line ends. */
  public static Source decode(String name, byte[] bytes) {
    return new Source(name, SourceText.decode(bytes), Disguise.inBytes(bytes));
  }

  /** Refuses a file that is too long to compile, or that would mislead its reader. */
  public void check() {
    if (text.length() > MAX_LENGTH) {
      throw error(1, 1, Diagnostic.SOURCE_TOO_LONG, Integer.toString(MAX_LENGTH));
    }
    Optional<Disguise> misleading = disguise.or(() -> Disguise.inText(text));
    if (misleading.isPresent()) {
      Disguise at = misleading.get();
      throw error(at.line(), at.column(), Diagnostic.valueOf(at.kind().name()), at.subject());
    }
  }

  /** An error at a line and a column of this file, both from 1. */
  public CompileError error(int line, int column, Diagnostic diagnostic, String... arguments) {
    return new CompileError(List.of(remark(line, column, diagnostic, arguments)));
  }

  public Remark remark(int line, int column, Diagnostic diagnostic, String... arguments) {
    return new Remark(diagnostic, diagnostic.message(arguments), name, line, column, line(line));
  }

  /** The error for a fault that a reader found in this file. */
  public CompileError error(ReadError fault) {
    String[] arguments = fault.arguments().toArray(new String[0]);
    return error(fault.line(), fault.column(), Diagnostic.valueOf(fault.kind().name()), arguments);
  }

  /** The text of a line, from 1; empty beyond the last. */
  public String line(int number) {
    int start = 0;
    for (int line = 1; line < number; line++) {
      start = text.indexOf('\n', start) + 1;
      if (start == 0) {
        return "";
      }
    }
    int end = text.indexOf('\n', start);
    return text.substring(start, end < 0 ? text.length() : end);
  }
}
