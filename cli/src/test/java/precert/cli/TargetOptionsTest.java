package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.certificates.Platform;

/** How each command is told of a machine. */
class TargetOptionsTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void write() {
    shell = new Shell(folder);
    shell.write(
        "p.scm",
        "(define (deep n)\n (if (= n 0) 7 (- (deep (- n 1)) n)))\n(write-int (deep 3)) (make-vector 1) 0");
    shell.write("b/mine.scm", Platform.named("sbc").orElseThrow().board() + "; Mine.\n");
  }

  private Shell.Result precert(String words) {
    return shell.precert(words.split(" "));
  }

  private String succeed(String words) {
    return shell.succeed(words.split(" ")).output();
  }

  @ParameterizedTest
  @CsvSource({
    "--target linux,     p,      linux",
    "--target atari,     p.ttp,  atari",
    "--target amiga,     p,      amiga",
    "--target megadrive, p.bin,  megadrive",
    "--target sbc,       p.bin,  sbc",
    "--board b/mine.scm, p.bin,  board"
  })
  void everyCommandKnowsTheMachine(String option, String file, String name) {
    assertThat(succeed("run p.scm " + option)).isEqualTo("1");
    succeed("compile p.scm " + option);
    assertThat(succeed("run " + file + " " + option)).isEqualTo("1");
    assertThat(succeed("check " + file + ".cert.json " + option)).contains("target: " + name);
    assertThat(succeed("audit " + file + ".cert.json --at deep " + option)).contains("rts");
    assertThat(succeed("audit " + file + ".cert.json " + option))
        .containsPattern("Target +" + name);
    assertThat(precert("run --profile p.scm " + option).error()).contains("deep\n", "p.scm:2: ");
    String other = name.equals("atari") ? "amiga" : "atari";
    assertThat(precert("check " + file + ".cert.json --target " + other).status()).isEqualTo(1);
  }

  @Test
  void sRecordsAreCheckedAndRunLikeAnImage() {
    succeed("compile p.scm --target sbc --format srec");
    assertThat(shell.text("p.srec")).startsWith("S");
    assertThat(succeed("check p.srec.cert.json --target sbc")).startsWith("accepted");
    assertThat(succeed("run p.srec --target sbc")).isEqualTo("1");
  }

  @Test
  void sRecordsForARomAtAnyAddressAskForTheirBoard() {
    String board = shell.text("b/mine.scm").replace("ram-start #x080000", "ram-start #x000000");
    shell.write("b/high.scm", board.replace("rom-start #x000000", "rom-start #x200000"));
    succeed("compile p.scm --board b/high.scm --format srec");
    Shell.Result unpinned = precert("check p.srec.cert.json");
    assertThat(unpinned.status()).isEqualTo(1);
    assertThat(unpinned.error()).contains("need --board FILE");
    assertThat(succeed("check p.srec.cert.json --board b/high.scm")).startsWith("accepted");
  }

  @Test
  void onlyTheMegaDrivesRomNamesItsOwnMachine() {
    succeed("compile p.scm --target megadrive");
    assertThat(succeed("run p.bin")).isEqualTo("1");
    succeed("compile p.scm --target sbc");
    assertThat(precert("run p.bin").error()).contains("name its machine");
    assertThat(precert("check p.bin.cert.json").output())
        .startsWith("rejected")
        .contains("--board");
  }

  @ParameterizedTest
  @CsvSource({"4096, 4096", "32K, 32768", "32k, 32768", "32KiB, 32768", "1M, 1048576"})
  void aSizeMayHaveAUnit(String size, int bytes) {
    succeed("compile p.scm --heap " + size);
    assertThat(succeed("check p.cert.json")).contains("heap: " + bytes + " bytes");
  }

  @Test
  void aHeapNearTheLargestThatLinuxMayHaveRuns() {
    assertThat(succeed("run p.scm --heap 1000M")).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          compile p.scm --target vax                    | 2 | choose from linux, atari
          compile p.scm --target atari --board b/mine.scm | 2 | not both
          compile p.scm --board none.scm                | 2 | cannot read none.scm
          compile p.scm --heap lots                     | 2 | a size such as
          compile p.scm --heap 4096M                    | 2 | more than a 68000 can address
          compile p.scm --format srec                   | 2 | for boards only
          compile p.scm --target sbc --format hex       | 2 | choose from binary, srec
          compile p.scm --board b/mine.scm -o b/mine.scm | 2 | will not overwrite
          compile p.scm --target megadrive --heap 1M    | 1 | bytes of RAM
          compile p.scm --board p.scm                   | 1 | p.scm:3: a board
          check p.cert.json --language c                | 2 | choose from prescheme
          check p.cert.json --min-format 0              | 2 | choose from 1, 2, 3
          """)
  void aMistakeIsNamedAndWritesNothing(String words, int status, String message) {
    Shell.Result result = precert(words);
    assertThat(result.error()).contains(message);
    assertThat(result.status()).isEqualTo(status);
    assertThat(shell.files()).containsExactly("b", "p.scm");
  }

  @Test
  void theOtherLanguagesHaveNoTarget() {
    shell.write("e.arith", "1");
    assertThat(precert("compile e.arith --target atari").error()).contains("does not apply");
  }

  @Test
  void regressTakesABoardFromBesideTheProgram() {
    shell.write("b/q.scm", shell.text("p.scm"));
    shell.write("b/q.args", "--board mine.scm");
    shell.write("b/q.out", "1");
    succeed("compile b/q.scm --board b/mine.scm -o b/q");
    assertThat(succeed("regress . --update")).contains("3 passed", "1 program run");
    assertThat(shell.text("precert.baseline")).doesNotContain("mine.scm");
  }
}
