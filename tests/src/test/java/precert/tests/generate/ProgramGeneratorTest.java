package precert.tests.generate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import precert.certificates.Platform;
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
  void programsUseEveryTemplateOfThePreludeButThoseForFilesAndArguments() {
    Set<String> unused = new TreeSet<>();
    Pattern.compile("\\(define-standard \\(?([^%\\s()]+)")
        .matcher(Platform.LINUX.prelude())
        .results()
        .forEach(template -> unused.add(template.group(1)));
    for (int seed = 0; seed < 100; seed++) {
      String source = ProgramGenerator.structured(seed, ProgramGenerator.USUAL_SIZE).source();
      // A name that is not an operator may be a variable that hides the standard one.
      unused.removeIf(name -> source.contains(name.endsWith("-word") ? name : "(" + name + " "));
      unused.removeIf(name -> source.contains("(" + name + ")"));
    }
    unused.removeAll(
        List.of("close-input-port", "close-output-port", "open-input-file", "open-output-file"));
    unused.removeAll(List.of("port-status", "arguments", "argument-count"));
    assertEquals(Set.of(), unused);
  }

  @Test
  void aVariableTakesOnlyANameThatItsScopeDoesNotUse() {
    assertEquals("(+ if x12 \"x1\")", Text.shadowing("(+ x1 x12 \"x1\")", "x1", "if"));
    assertEquals("(if x1 1 2)", Text.shadowing("(if x1 1 2)", "x1", "if"));
  }
}
