package precert.tests.generate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import precert.certificates.Proof;
import precert.tests.generate.ProgramGenerator.Program;

class ProgramGeneratorTest {
  @Test
  void theSeedDecidesTheProgram() {
    Program program = ProgramGenerator.generate(7, 3);
    assertEquals(program.source(), ProgramGenerator.generate(7, 3).source());
    assertArrayEquals(program.input(), ProgramGenerator.generate(7, 3).input());
    assertNotEquals(program.source(), ProgramGenerator.generate(8, 3).source());
  }

  @Test
  void programsUseEveryTemplateOfThePreludeButThoseForFiles() throws IOException {
    Set<String> unused = new TreeSet<>();
    try (InputStream prelude = Proof.class.getResourceAsStream("v1/prelude.scm")) {
      Pattern.compile("\\(define-standard \\(?([^%\\s()]+)")
          .matcher(new String(prelude.readAllBytes(), StandardCharsets.UTF_8))
          .results()
          .forEach(template -> unused.add(template.group(1)));
    }
    for (int seed = 0; seed < 100; seed++) {
      String source = ProgramGenerator.generate(seed, ProgramGenerator.USUAL_SIZE).source();
      // A name that is not an operator may be a variable that hides the standard one.
      unused.removeIf(name -> source.contains(name.endsWith("-word") ? name : "(" + name + " "));
      unused.removeIf(name -> source.contains("(" + name + ")"));
    }
    unused.removeAll(
        List.of("close-input-port", "close-output-port", "open-input-file", "open-output-file"));
    assertEquals(Set.of(), unused);
  }

  @Test
  void aVariableTakesOnlyANameThatItsScopeDoesNotUse() {
    assertEquals("(+ if x12 \"x1\")", Text.shadowing("(+ x1 x12 \"x1\")", "x1", "if"));
    assertEquals("(if x1 1 2)", Text.shadowing("(if x1 1 2)", "x1", "if"));
  }
}
