package precert.tests.front;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import precert.compiler.DeepStack;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.FrontEnd;
import precert.tests.generate.ProgramGenerator;

/** The front end goes on after an error, through whatever is left of the program. */
class DamagedProgramsTest {
  private static final int PROGRAMS = System.getProperty("precert.long") == null ? 150 : 4000;
  private static final Pattern ATOM =
      Pattern.compile("#\\\\.[^\\s()]*|\"(?:[^\"\\\\]|\\\\.)*\"|[^\\s()]+");

  @Test
  void aDamagedProgramIsCompiledOrRefusedAtPlacesInItsOwnText() {
    int refused = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      String text = damage(ProgramGenerator.structured(seed, 1).source(), new Random(seed));
      try {
        DeepStack.call(() -> FrontEnd.compile(List.of(new Source("a.scm", text))));
      } catch (CompileError error) {
        refused++;
        assertThat(error.remarks())
            .as("%s%s", text, error.render())
            .allMatch(
                remark ->
                    remark.file().equals("a.scm")
                        && remark.column() <= remark.sourceLine().length())
            .noneMatch(remark -> remark.diagnostic() == Diagnostic.ALREADY_REPORTED);
      }
    }
    assertThat(refused).isGreaterThan(PROGRAMS / 2);
  }

  /** Drops some atoms, makes calls of some, and puts others in the place of some. */
  private static String damage(String text, Random random) {
    List<MatchResult> atoms = ATOM.matcher(text).results().toList();
    int rarity = atoms.size() / (1 + random.nextInt(4));
    return ATOM.matcher(text)
        .replaceAll(
            atom -> {
              String other = atoms.get(random.nextInt(atoms.size())).group();
              List<String> changes = List.of("", "(" + atom.group() + ")", other, other);
              return Matcher.quoteReplacement(
                  random.nextInt(rarity) == 0
                      ? changes.get(random.nextInt(changes.size()))
                      : atom.group());
            });
  }
}
