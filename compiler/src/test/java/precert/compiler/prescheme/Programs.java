package precert.compiler.prescheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import precert.compiler.DeepStack;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;

/** Compiles small programs for tests. In their text, {@code INPUT} is an Int that is not known. */
public final class Programs {
  private Programs() {}

  public static List<Source> sources(String text) {
    return List.of(new Source("test.scm", text.replace("INPUT", "(char->integer (read-char))")));
  }

  public static FrontEnd.Result compile(String text) {
    return DeepStack.call(() -> FrontEnd.compile(sources(text)));
  }

  public static CompileError refusal(String text) {
    return assertThrows(CompileError.class, () -> compile(text));
  }

  /** Requires that a one-line program is refused with these words, where its caret stands. */
  public static void assertRefused(String marked, String words) {
    CompileError error = refusal(marked.replace("^", ""));
    assertThat(error.text()).contains(words);
    assertThat(error.file() + ":" + error.line() + ":" + error.column())
        .isEqualTo("test.scm:1:" + (sources(marked).get(0).text().indexOf('^') + 1));
  }

  /** The operand of the standard exit around a program's last form. */
  public static Term answer(Program program) {
    return program.body().last().first().last();
  }

  /** A term, printed without its variables' numbers. */
  public static String unnumbered(Term term) {
    return term.toString().replaceAll("\\.[0-9]+", "");
  }
}
