package precert.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the same executables here and under QEMU. */
class QemuTest {
  private static final Path BENCH = Path.of("../bench").toAbsolutePath();

  @TempDir Path folder;

  static Stream<Arguments> twins() throws IOException {
    List<String> levels =
        System.getProperty("precert.long") == null
            ? List.of("-O2")
            : List.of("-O0", "-O1", "-O2", "-O3", "-Os");
    try (Stream<Path> files = Files.list(BENCH)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".c"))
          .sorted()
          .toList()
          .stream()
          .flatMap(
              name -> levels.stream().map(level -> Arguments.of(name.replace(".c", ""), level)));
    }
  }

  private InstalledTool qemu(String input) throws Exception {
    assertThat(folder.resolve("program").toFile().setExecutable(true)).isTrue();
    return InstalledTool.run(folder, input, "qemu-m68k", "-cpu", "m68000", "./program");
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("twins")
  void gccsCodeGivesTheExpectedOutputOnBoth(String name, String level) throws Exception {
    assertThat(InstalledTool.run(folder, "", "m68k-linux-gnu-gcc", "--version").status()).isZero();
    InstalledTool build =
        InstalledTool.run(
            folder,
            "",
            "python3",
            BENCH + "/build-twin",
            BENCH + "/" + name + ".c",
            "program",
            level);
    assertThat(build.status()).isZero();
    String input = Files.readString(BENCH.resolve(name + ".in"));
    String expected = Files.readString(BENCH.resolve(name + ".out"));

    ByteArrayOutputStream output = new ByteArrayOutputStream();
    Host host =
        new Host(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            output,
            output,
            folder);
    RunResult result =
        Executable.load(Files.readAllBytes(folder.resolve("program")))
            .run(host, RunOptions.DEFAULT.withCycleLimit(2_000_000_000));

    assertThat(result.outcome()).isEqualTo(new Outcome.Exited(0));
    assertThat(output).hasToString(expected);
    assertThat(qemu(input)).isEqualTo(new InstalledTool(0, expected));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exit             | 72fe 7001 4e40
          null read        | 2010
          write to text    | 4279 00010100
          end of data      | 4ab9 05000000
          stack overflow   | 61fe
          illegal          | 4afc
          muls.l           | 4c01 0800
          rte              | 4e73
          division by zero | 80c1
          chk              | 7001 41bc 0000
          bad descriptor   | 7006 72ff 4e40 2200 7001 4e40
          """)
  void aProgramEndsWithTheSameStatusOnBoth(String name, String code) throws Exception {
    Files.write(folder.resolve("program"), SampleElf.file(code));
    assertThat(SampleElf.run(code).outcome().status()).isEqualTo(qemu("").status());
  }
}
