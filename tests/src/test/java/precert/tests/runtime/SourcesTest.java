package precert.tests.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;

/** The runtime's sources, which people read, are the bytes that the format pins. */
class SourcesTest {
  private static final Path SOURCES =
      Path.of("../compiler/src/main/resources/precert/compiler/prescheme/link");

  @ParameterizedTest
  @ValueSource(
      strings = {"multiply", "divide", "linux", "atari", "amiga", "board", "vectors board"})
  void assemblesToThePublishedBytes(String names, @TempDir Path folder) throws Exception {
    StringBuilder source =
        new StringBuilder("HEAP = 0x11111111\nHEAP_END = 0x22222222\nTOP = 0x33333333\n");
    StringBuilder published = new StringBuilder();
    for (String name : names.split(" ")) {
      source.append(Files.readString(SOURCES.resolve(name + ".s")));
      published.append(Published.hex(name));
    }
    Shell shell = new Shell(folder);
    shell.write("runtime.s", source.toString());
    assertThat(shell.external("m68k-linux-gnu-as", "-m68000", "runtime.s").error()).isEmpty();
    shell.external("m68k-linux-gnu-objcopy", "-Obinary", "-j.text", "a.out", "runtime");
    assertThat(HexFormat.of().formatHex(shell.read("runtime")))
        .isEqualTo(published.toString().replace('H', '1').replace('E', '2').replace('T', '3'));
  }
}
