package precert.tests.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;
import precert.emulator.Host;
import precert.emulator.Outcome;
import precert.emulator.RunOptions;
import precert.tests.targets.Made.Run;

/** No program ends with status 0 after it has lost data. */
class LostDataTest {
  private static final String LOST = "input or output was lost\n";

  @TempDir Path folder;
  private final ByteArrayOutputStream error = new ByteArrayOutputStream();

  /** A disk with room for so many writes. */
  private static OutputStream fillingUp(int writes) {
    return new OutputStream() {
      private int left = writes;

      @Override
      public void write(int unit) throws IOException {
        write(new byte[] {(byte) unit}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (left-- == 0) {
          throw new IOException("No space left on device");
        }
      }
    };
  }

  private static InputStream notReady() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        throw new IOException("Resource temporarily unavailable");
      }
    };
  }

  private Outcome run(String source, String target, InputStream input, OutputStream output) {
    return Made.of(source, target).run(new Host(input, output, error, folder)).outcome();
  }

  private Outcome onFullDisk(String source, String target) {
    return run(source, target, InputStream.nullInputStream(), fillingUp(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga"})
  void outputToAFullDiskFailsTheProgram(String target) {
    assertThat(onFullDisk("(write \"x\") 0", target)).isEqualTo(new Outcome.Exited(70));
    assertThat(error).hasToString(LOST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga"})
  void aPortRemembersAFailureAfterLaterWritesSucceed(String target) {
    String source =
        """
        (write "lost") (force-output) (write "written")
        (- (port-status (current-output-port)) (* 100 (close-output-port (current-output-port))))
        """;
    assertThat(onFullDisk(source, target)).isEqualTo(new Outcome.Exited(128));
  }

  @ParameterizedTest
  @CsvSource({"(exit 0), 70", "256, 70", "3, 3"})
  void onlyAStatusThatWouldReadAsSuccessIsReplaced(String ending, int status) {
    assertThat(onFullDisk("(write \"x\") " + ending, "linux").status()).isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga"})
  void aReadErrorIsNotTheEndOfTheFile(String target) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    assertThat(run(SystemsTest.COPY_INPUT + " 0", target, notReady(), nowhere).status())
        .isEqualTo(70);
    assertThat(error).hasToString(LOST);
    String asking = SystemsTest.COPY_INPUT + "(if (= 0 (port-status (current-input-port))) 1 0)";
    assertThat(run(asking, target, notReady(), nowhere).status()).isZero();
  }

  @Test
  void aFolderIsNotAnEmptyFile() {
    Run run = Made.of("(read-char (open-input-file \".\")) 0", "linux").run(folder, "");
    assertThat(run.error()).isEqualTo(LOST);
    assertThat(run.status()).isEqualTo(70);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga"})
  void whatIsWrittenToAClosedPortReachesNoFile(String target) throws IOException {
    String source =
        """
        (close-output-port (current-output-port))
        (define file (open-output-file "file"))
        (write "astray") (write "own" file) 0
        """;
    Run run = Made.of(source, target).run(folder, "");
    assertThat(Files.readString(folder.resolve("file"))).isEqualTo("own");
    assertThat(run.output()).isEmpty();
    assertThat(run.status()).isEqualTo(70);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga"})
  void theErrorPortIsFlushedAtEachNewline(String target) {
    String source =
        "(write \"one\\ntwo\" (current-error-port)) (let forever () (if (eof-object? (peek-char)) (forever) 0))";
    Made.of(source, target)
        .load()
        .run(
            new Host(new ByteArrayInputStream(new byte[0]), error, error, folder),
            RunOptions.DEFAULT.withCycleLimit(100_000));
    assertThat(error).hasToString("one\n");
  }

  @Test
  void aBoardsConsoleThatFailsEndsTheEmulation() {
    assertThat(onFullDisk("(write \"x\") 0", "sbc")).isInstanceOf(Outcome.Fault.class);
  }

  /** Runs a program under QEMU, as the word PROGRAM in a script. */
  private Shell.Result onLinux(String source, String script) throws Exception {
    Shell shell = new Shell(folder);
    shell.external("qemu-m68k", "--version");
    shell.write("program", Made.of(source, "linux").file());
    assumeTrue(folder.resolve("program").toFile().setExecutable(true));
    return shell.external("sh", "-c", script.replace("PROGRAM", "qemu-m68k ./program"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"PROGRAM >/dev/full", "PROGRAM >&-", "trap '' XFSZ; ulimit -f 1; PROGRAM >file"})
  void linuxsOwnFailuresAreNoticed(String script) throws Exception {
    Shell.Result result = onLinux("(do ((i 0 (+ i 1))) ((= i 2000) 0) (write-int i))", script);
    assertThat(result.error()).isEqualTo(LOST);
    assertThat(result.status()).isEqualTo(70);
  }

  @Test
  void aFileOpenedWhileDescriptor1IsClosedDoesNotGetStandardOutput() throws Exception {
    String source = "(write \"own\" (open-output-file \"file\")) (write \"astray\") 0";
    assertThat(onLinux(source, "PROGRAM >&-").status()).isEqualTo(70);
    assertThat(Files.readString(folder.resolve("file"))).isEqualTo("own");
  }

  /** QEMU on a 64-bit host would open it anyway, so the flag itself is looked for. */
  @Test
  void aFileOf2GiBIsOpenedAsALargeOne() throws Exception {
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("large").toFile(), "rw")) {
      sparse.write('A');
      sparse.setLength(1L << 31);
    }
    String source = "(char->integer (read-char (open-input-file \"large\")))";
    Shell.Result result = onLinux(source, "QEMU_STRACE=1 PROGRAM");
    assertThat(result.status()).isEqualTo('A');
    assertThat(result.error()).containsPattern("open\\(\"large\",O_RDONLY\\|O_LARGEFILE");
  }
}
