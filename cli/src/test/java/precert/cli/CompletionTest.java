package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {
  private static final Path SCRIPTS = Path.of("src/completion").toAbsolutePath();

  /** Stands in for precert, and offers the words that it was given. */
  private static final String ECHO = "precert() { printf '<%s>\\n' \"$@\"; }\n";

  @TempDir Path folder;

  private List<String> candidates(String line) {
    return new Shell(folder)
        .succeed(("__complete " + line).split(" ", -1))
        .output()
        .lines()
        .toList();
  }

  private static List<String> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void everyCommandAndOptionInTheHelpIsOfferedAndHasAnExample() {
    Shell shell = new Shell(folder);
    String overview = shell.succeed("--help").output();
    List<String> commands = find("(?m)^  ([a-z]+) ", overview);
    assertThat(commands).contains("compile", "regress").hasSameElementsAs(candidates(""));
    for (String command : commands) {
      String help = shell.succeed(command, "--help").output();
      assertThat(candidates(command + " -"))
          .hasSameElementsAs(find("(?m)^ {2,6}(?:-h, )?(--?[a-z-]+)", help));
      assertThat(overview).contains("precert " + command + " ");
      assertThat(help).contains("Examples:\n  precert " + command + " ");
    }
  }

  @Test
  void valuesAreThoseOfTheSourcesLanguageAndFilesAreLeftToTheShell() {
    assertThat(candidates("run a.scm --on s")).containsExactly("simple", "source");
    assertThat(candidates("compile a.arith --emit ")).containsExactly("code");
    assertThat(candidates("regress --strict --s")).containsExactly("--shard");
    assertThat(candidates("compile ")).isEmpty();
    assertThat(candidates("compile -o -")).isEmpty();
    assertThat(candidates("nonsense -")).isEmpty();
  }

  @Test
  void bashAsksPrecertAndKnowsTheCheckersOptions() throws IOException, InterruptedException {
    String script =
        ECHO
            + """
            . "$0"
            COMP_WORDS=(precert run 'a b' '' later) COMP_CWORD=3
            _precert precert '' 'a b'; printf '%s\\n' "${COMPREPLY[@]}"
            _precert_check precert-check - x; printf '%s\\n' "${COMPREPLY[@]}"
            """;
    assertAnswers(new Shell(folder).external("bash", "-c", script, SCRIPTS + "/precert.bash"));
  }

  @Test
  void zshAsksPrecertAndKnowsTheCheckersOptions() throws IOException, InterruptedException {
    String script =
        ECHO
            + """
            fpath=($0); autoload _precert
            compadd() { shift; print -rl -- "$@"; }
            service=precert words=(precert run 'a\\ b' '' later) CURRENT=4 PREFIX=; _precert
            service=precert-check words=(precert-check -) CURRENT=2 PREFIX=-; _precert
            """;
    assertAnswers(new Shell(folder).external("zsh", "-f", "-c", script, SCRIPTS.toString()));
  }

  private void assertAnswers(Shell.Result result) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String help =
        new Shell(folder)
            .external(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                "precert.checker.Main",
                "--help")
            .output();
    List<String> expected = new ArrayList<>(List.of("<__complete>", "<run>", "<a b>", "<>"));
    expected.addAll(new TreeSet<>(find("(--[a-z-]+)", help)));
    assertThat(result.output().lines()).as(result.error()).containsExactlyElementsOf(expected);
  }
}
