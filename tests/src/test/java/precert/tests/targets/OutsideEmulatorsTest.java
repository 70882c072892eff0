package precert.tests.targets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;

/** Hatari, FS-UAE and MAME run what precert writes. */
class OutsideEmulatorsTest {
  private static final Map<String, List<String>> TOOLS =
      Map.of(
          "atari", List.of("hatari"),
          "amiga", List.of("fs-uae", "Xvfb"),
          "megadrive", List.of("mame"));

  /** Fixups, a table, a procedure value, the heap, division, and at the end an overflow. */
  private static final String EVERY_MACHINE =
      """
      (define (name n) (case n ((0) "zero") ((1) "one") ((2) "two") ((3) "three") ((4) "four") (else "")))
      (define (deep n) (+ (deep (+ n 1)) (quotient n 3)))
      (define v (make-vector 5 name))
      (do ((i 0 (+ i 1))) ((= i 5)) (write ((vector-ref v i) i)) (write-int (quotient -1000000 (+ i 7))))
      (newline)
      (deep 0)
      """;

  private static final String FILES =
      """
      (define out (open-output-file "data"))
      (do ((i 0 (+ i 1))) ((= i 3000)) (write-char (integer->char (remainder i 256)) out))
      (write-int (close-output-port out))
      (define in (open-input-file "data"))
      (do ((c (read-char in) (read-char in)) (sum 0 (+ sum (char->integer c))))
          ((eof-object? c) (write " ") (write-int sum)))
      (write "not on standard output\\n" (current-error-port))
      (+ 200 (port-status (open-input-file "absent")))
      """;

  @TempDir Path folder;

  private static boolean isInstalled(String tool) {
    String path = System.getenv("PATH") + File.pathSeparator + "/usr/games";
    return Stream.of(path.split(File.pathSeparator))
        .anyMatch(place -> Files.isExecutable(Path.of(place, tool)));
  }

  private Shell.Result runOn(String machine, String source, String input, String arguments)
      throws Exception {
    assumeTrue(TOOLS.get(machine).stream().allMatch(OutsideEmulatorsTest::isInstalled));
    Shell shell = new Shell(folder).withInput(input.getBytes(UTF_8));
    shell.write("program", Made.of(source, machine).file());
    String script = Path.of("run-on").toAbsolutePath().toString();
    return shell.external("python3", script, machine, "program", arguments);
  }

  @ParameterizedTest
  @ValueSource(strings = {"atari", "amiga", "megadrive"})
  void computesAndThenOverflows(String machine) throws Exception {
    Shell.Result result = runOn(machine, EVERY_MACHINE, "", "");
    assertThat(result.output())
        .isEqualTo(
            "zero-142857one-125000two-111111three-100000four-90909\n"
                + (machine.equals("megadrive") ? "stack overflow\n" : ""));
    assertThat(result.status()).isEqualTo(139);
  }

  @Test
  void theAtariHasFiles() throws Exception {
    Shell.Result result = runOn("atari", FILES, "", "");
    assertThat(result.output()).isEqualTo("0 375876");
    assertThat(result.error()).contains("not on standard output");
    assertThat(result.status()).isEqualTo(202);
  }

  @Test
  void theAmigaHasFilesInputAndArguments() throws Exception {
    String source = SystemsTest.SHOW_ARGUMENTS + SystemsTest.COPY_INPUT + FILES;
    Shell.Result result = runOn("amiga", source, "input\n", "one \"two *\"words*\"\" \"\"");
    assertThat(result.output()).isEqualTo("[one][two \"words\"][]input\n0 375876");
    assertThat(result.status()).isEqualTo(202);
  }

  @Test
  void aMegaDriveStopsAtAnUnexpectedException() throws Exception {
    Shell.Result result = runOn("megadrive", "(device-half-ref #xA10001) 0", "", "");
    assertThat(result.output()).isEqualTo("unexpected exception\n");
    assertThat(result.status()).isEqualTo(134);
  }
}
