package precert.compiler.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CompileErrorTest {
  private static String render(String text, int line, int column, String name) {
    return new Source("a.scm", text).error(line, column, Diagnostic.UNBOUND, name).render();
  }

  @Test
  void showsThePlaceTheLineAndACaret() {
    assertThat(render("1\n(+ x 1)\n2", 2, 4, "x"))
        .isEqualTo("a.scm:2:4: error: x is unbound\n(+ x 1)\n   ^\n");
  }

  @Test
  void controlCharactersAreSpelledOutAndTheCaretStaysInPlace() {
    assertThat(render("\t\033[2J x\u202E", 1, 7, "x\u202E"))
        .isEqualTo(
            """
            a.scm:1:7: error: x<U+202E> is unbound
             <U+001B>[2J x<U+202E>
                         ^
            """);
  }

  @Test
  void aLongLineAndALongNameAreCutShort() {
    String name = "x".repeat(9000);
    String[] lines = render(" ".repeat(9000) + name, 1, 9001, name).split("\n");
    assertThat(lines).allSatisfy(line -> assertThat(line.length()).isLessThan(300));
    assertThat(lines[2].indexOf('^')).isEqualTo(lines[1].indexOf('x'));
  }

  @Test
  void aPlacePastTheEndShowsAnEmptyLine() {
    assertThat(render("1", 2, 1, "x")).endsWith("unbound\n\n^\n");
  }
}
