package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.compiler.Languages;

class UsageTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          build a.scm                       | build is not a command; choose from compile, check, run
          compile                           | Missing required parameter: 'FILE'
          compile a.scm --fast              | Unknown option: '--fast'
          compile a.scm -o                  | Missing required parameter for option '-o'
          compile a.scm -o x -o y           | should be specified only once
          compile absent.scm                | cannot read absent.scm: no such file or folder
          compile @a.scm                    | cannot read @a.scm: no such file or folder
          compile sub                       | cannot read sub: is a directory
          compile elf                       | elf is an executable, not a source
          compile x.cert.json               | x.cert.json is a certificate, not a source
          compile a.scm -o a.scm            | will not overwrite the source a.scm
          compile a.scm -o sub/b.scm        | will not overwrite the source sub/b.scm
          compile plain -o sub/../plain     | will not overwrite the source sub/../plain
          compile a.scm -o sub              | cannot write sub: it is not an ordinary file
          compile a.scm -o new/             | cannot write new/: that names a folder
          compile a.scm -o absent/a         | cannot write absent/a: its folder does not exist
          compile a.scm --emit c            | --emit c is unknown for prescheme; choose from loaded
          compile a.scm --backend none      | --backend
          check                             | Missing required parameter: 'CERT'
          check x.cert.json y.cert.json     | y.cert.json is one CERT too many
          check absent.cert.json            | absent.cert.json: not found
          run a.scm --on jvm                | --on jvm is unknown for prescheme; choose from source
          run a.scm --on source --cycles    | --cycles does not apply to an interpreter
          run a.scm --max-steps 5           | --max-steps does not apply to the emulator
          run a.scm --trace                 | --trace does not apply to the emulator
          run a.scm --on pal --trace        | --trace applies only to --on abstract, concrete and lockstep
          run a.scm --set x=1               | --set does not apply to prescheme
          run a.scm --max-cycles many       | --max-cycles needs a positive whole number, not many
          run elf --on source               | --on does not apply to an executable
          run elf                           | cannot run elf:
          """)
  void badUsageIsExplainedAndChangesNothing(String command, String message) {
    Shell shell = new Shell(folder);
    shell.write("a.scm", "0");
    shell.write("plain", "0");
    shell.write("sub/b.scm", "0");
    shell.write("elf", "\177ELF");
    shell.write("x.cert.json", "{}");

    Shell.Result result = shell.precert(command.split(" "));

    assertThat(result.error()).startsWith("precert: error: ").contains(message);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).isEmpty();
    assertThat(shell.files()).containsExactly("a.scm", "elf", "plain", "sub", "x.cert.json");
    assertThat(shell.text("a.scm") + shell.text("plain") + shell.text("sub/b.scm"))
        .isEqualTo("000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"compile", "check", "run"})
  void helpGivesAnExampleOfEachCommand(String command) {
    Shell shell = new Shell(folder);
    assertThat(shell.succeed("--help").output()).contains("precert " + command + " fib");
    assertThat(shell.succeed(command, "--help").output())
        .startsWith("Usage: precert " + command)
        .contains("Examples:", "precert " + command + " fib")
        .isEqualTo(shell.succeed("help", command).output());
  }

  @Test
  void plainWordsMeanWhatPicocliTakesThemToMean() {
    List<String> words =
        List.of(
            "a",
            "b c",
            "",
            "@a",
            "${x}",
            "\"q\"",
            "x=1",
            "true",
            "-",
            "--",
            "-o",
            "--cycles",
            "--on",
            "--set",
            "--source");
    Languages languages = Languages.standard();
    List<Command> commands =
        List.of(
            new CompileCommand(languages), new CheckCommand(languages), new RunCommand(languages));
    Random random = new Random(1);
    int plainLines = 0;
    for (int round = 0; round < 2000; round++) {
      Syntax syntax = commands.get(round % commands.size()).syntax();
      List<String> line =
          random.ints(1 + random.nextInt(5), 0, words.size()).mapToObj(words::get).toList();
      Arguments plain = Arguments.ifPlain(syntax, line);
      if (plain != null) {
        plainLines++;
        assertThat(Picocli.parse(syntax, line)).as("%s", line).isEqualTo(plain);
      }
    }
    assertThat(plainLines).isGreaterThan(200);
  }

  @Test
  void aValueMayFollowAnEqualsSignAndFilesADoubleDash() {
    Shell shell = new Shell(folder);
    shell.write("-a.scm", "7");
    assertThat(shell.precert("run", "--on=source", "--", "-a.scm").status()).isEqualTo(7);
  }

  @Test
  void noArgumentsIsBadUsageThatListsTheCommands() {
    Shell.Result result = new Shell(folder).precert();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.error()).contains("compile", "check", "run");
  }

  @Test
  void theVersionIncludesTheFormats() {
    assertThat(new Shell(folder).succeed("--version").output())
        .matches("precert .+, certificate format 3\n");
  }

  @Test
  void aControlCharacterInAMessageNeverReachesTheTerminal() {
    assertThat(new Shell(folder).precert("compile", "a\033[2J").error()).contains("a\\u001b[2J");
  }
}
