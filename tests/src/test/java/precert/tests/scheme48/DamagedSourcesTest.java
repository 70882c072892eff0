package precert.tests.scheme48;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import precert.certificates.Certificate;
import precert.scheme48.FileName;
import precert.scheme48.LoadError;
import precert.scheme48.Loader;
import precert.scheme48.Place;

/** Whatever is done to a program, the loader gives a result or an error with a real place. */
class DamagedSourcesTest {
  private static final int ROUNDS = Boolean.getBoolean("precert.long") ? 400 : 8;

  /** A word, a string, or a list with none inside it. */
  private static final Pattern PART = Pattern.compile("\\([^()\";]*\\)|\"[^\"\\n]*\"|[^\\s()\";]+");

  private static final List<String> ODDITIES =
      List.of(
          "",
          "()",
          ".",
          "...",
          "'()",
          "#(1)",
          "1.5",
          "(begin)",
          "(or)",
          "(values)",
          "define",
          "else",
          "#f",
          "-1");

  @ParameterizedTest(name = "{0}")
  @MethodSource("precert.tests.scheme48.DialectProgramsTest#programs")
  void neverCrashes(String name) throws IOException {
    Path configuration = DialectProgramsTest.PROGRAMS.resolve(name + ".scm");
    List<String> texts = new ArrayList<>(List.of(Files.readString(configuration)));
    for (FileName file : Loader.needed(texts)) {
      texts.add(Files.readString(configuration.resolveSibling(file.path())));
    }
    Random random = new Random(name.hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      List<String> damaged = new ArrayList<>(texts);
      int index = random.nextInt(texts.size());
      damaged.set(index, damage(texts.get(index), random));
      try {
        assertThat(Loader.load(damaged, Certificate.VERSION).forms()).isNotEmpty();
      } catch (LoadError error) {
        Place place = error.place();
        assertThat(place.line()).isBetween(1, damaged.get(place.file() - 1).split("\n", -1).length);
      } catch (RuntimeException crash) {
        throw new AssertionError(damaged.get(index), crash);
      }
    }
  }

  private static String damage(String text, Random random) {
    List<MatchResult> parts = PART.matcher(text).results().toList();
    MatchResult old = parts.get(random.nextInt(parts.size()));
    String fresh =
        random.nextBoolean()
            ? parts.get(random.nextInt(parts.size())).group()
            : ODDITIES.get(random.nextInt(ODDITIES.size()));
    return text.substring(0, old.start()) + fresh + text.substring(old.end());
  }
}
