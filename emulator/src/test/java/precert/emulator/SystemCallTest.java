package precert.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SystemCallTest {
  private static final int READ = 3;
  private static final int WRITE = 4;
  private static final int OPEN = 5;
  private static final int CLOSE = 6;

  private static final int O_RDONLY = 0;
  private static final int O_WRONLY = 1;
  private static final int O_RDWR = 2;
  private static final int O_CREAT = 0x40;
  private static final int O_EXCL = 0x80;
  private static final int O_TRUNC = 0x200;
  private static final int O_APPEND = 0x400;

  private static final int ENOENT = -2;
  private static final int EBADF = -9;
  private static final int EFAULT = -14;
  private static final int EEXIST = -17;
  private static final int ENOTDIR = -20;
  private static final int EISDIR = -21;
  private static final int EINVAL = -22;
  private static final int EMFILE = -24;
  private static final int ENOSPC = -28;
  private static final int ENAMETOOLONG = -36;
  private static final int ENOSYS = -38;

  private static final int BUFFER = SampleElf.DATA;

  @TempDir Path folder;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final ByteArrayOutputStream error = new ByteArrayOutputStream();
  private Machine machine;

  @BeforeEach
  void start() {
    startWithOutput(output);
  }

  @AfterEach
  void closeFiles() {
    machine.run(RunOptions.DEFAULT.withCycleLimit(0));
  }

  private void startWithOutput(OutputStream stream) {
    InputStream input = new ByteArrayInputStream("hello".getBytes(StandardCharsets.UTF_8));
    machine = Machine.of(SampleElf.load("4e40"), new Host(input, stream, error, folder));
  }

  private Optional<Outcome> trap(int... registers) {
    for (int n = 0; n < registers.length; n++) {
      machine.setDataRegister(n, registers[n]);
    }
    machine.setPc(SampleElf.CODE);
    return machine.step();
  }

  private int call(int... registers) {
    assertThat(trap(registers)).isEmpty();
    return machine.dataRegister(0);
  }

  private int store(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    machine.write(BUFFER, bytes);
    return bytes.length;
  }

  private int open(String name, int flags) {
    store(name + "\0");
    return call(OPEN, BUFFER, flags, 0600);
  }

  private int write(int descriptor, String text) {
    return call(WRITE, descriptor, BUFFER, store(text));
  }

  private String read(int descriptor, int count) {
    return new String(
        machine.read(BUFFER, call(READ, descriptor, BUFFER, count)), StandardCharsets.UTF_8);
  }

  private static OutputStream failingWith(String reason) {
    return new OutputStream() {
      @Override
      public void write(int unit) throws IOException {
        throw new IOException(reason);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "1, 259, 3", "1, -1, 255", "247, 70, 70"})
  void exitEndsTheRunWithItsStatusModulo256(int number, int argument, int status) {
    assertThat(trap(number, argument)).contains(new Outcome.Exited(status));
  }

  @Test
  void anUnknownCallFailsAndChangesOnlyD0() {
    machine.setCcr(0x15);
    assertThat(call(9999, 1, 2, 3)).isEqualTo(ENOSYS);
    assertThat(IntStream.range(1, 4).map(machine::dataRegister)).containsExactly(1, 2, 3);
    assertThat(machine.ccr()).isEqualTo(0x15);
  }

  @Test
  void readTakesAtMostItsCountAndGivesZeroAtTheEnd() {
    assertThat(read(0, 0)).isEmpty();
    assertThat(read(0, 2)).isEqualTo("he");
    assertThat(read(0, 100)).isEqualTo("llo");
    assertThat(read(0, 100)).isEmpty();
  }

  @Test
  void outputAndErrorAreKeptApart() {
    assertThat(write(1, "out")).isEqualTo(3);
    assertThat(write(2, "error")).isEqualTo(5);
    assertThat(output).hasToString("out");
    assertThat(error).hasToString("error");
  }

  @Test
  void aDescriptorMustBeOpenInTheRightDirection() throws IOException {
    Files.writeString(folder.resolve("file"), "text");
    assertThat(write(0, "x")).isEqualTo(EBADF);
    assertThat(write(-1, "x")).isEqualTo(EBADF);
    assertThat(call(READ, 1, BUFFER, 1)).isEqualTo(EBADF);
    assertThat(write(open("file", O_RDONLY), "x")).isEqualTo(EBADF);
    assertThat(call(READ, open("file", O_WRONLY), BUFFER, 1)).isEqualTo(EBADF);
    assertThat(folder.resolve("file")).hasContent("text");
  }

  @Test
  void aBadBufferFailsWithoutLosingInput() {
    assertThat(call(READ, 0, 0, 1)).isEqualTo(EFAULT);
    assertThat(call(READ, 0, SampleElf.CODE, 1)).isEqualTo(EFAULT);
    assertThat(call(READ, 0, BUFFER, -1)).isEqualTo(EINVAL);
    assertThat(call(WRITE, 1, 0, 1)).isEqualTo(EFAULT);
    assertThat(call(WRITE, 1, BUFFER, -1)).isEqualTo(EINVAL);
    assertThat(call(OPEN, 0, O_RDONLY)).isEqualTo(EFAULT);
    assertThat(read(0, 100)).isEqualTo("hello");
  }

  @Test
  void aTransferStopsWhereMemoryEnds() {
    assertThat(call(READ, 0, SampleElf.DATA_END - 2, 100)).isEqualTo(2);
    assertThat(call(WRITE, 1, SampleElf.DATA_END - 2, 100)).isEqualTo(2);
    assertThat(output).hasToString("he");
  }

  @Test
  void aLargeFileIsWrittenAndReadInOneCallEach() {
    String text = "0123456789".repeat(30_000);
    assertThat(write(open("large", O_WRONLY | O_CREAT), text)).isEqualTo(text.length());
    assertThat(read(open("large", O_RDONLY), 1 << 20)).isEqualTo(text);
  }

  @Test
  void openTruncatesAppendsOrOverwritesAsAsked() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old text");
    write(open("file", O_WRONLY | O_CREAT | O_TRUNC), "one");
    assertThat(file).hasContent("one");
    write(open("file", O_WRONLY | O_APPEND), " two");
    int both = open(file.toString(), O_RDWR);
    write(both, "ONE");
    assertThat(read(both, 100)).isEqualTo(" two");
    assertThat(file).hasContent("ONE two");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aNewFileGetsTheModeThatWasAskedFor() throws IOException {
    open("new", O_WRONLY | O_CREAT);
    assertThat(Files.getPosixFilePermissions(folder.resolve("new")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b%20#?.txt", "größe-λ", "inner/../inner//file", "./file"})
  void aNameIsTakenAsItIsWritten(String name) throws IOException {
    Files.createDirectory(folder.resolve("inner"));
    write(open(name, O_WRONLY | O_CREAT), "text");
    try (Stream<Path> tree = Files.walk(folder)) {
      assertThat(tree.filter(Files::isRegularFile))
          .singleElement()
          .satisfies(
              file -> {
                assertThat(file).hasContent("text");
                assertThat(file.toUri().getPath())
                    .endsWith(name.substring(name.lastIndexOf('/') + 1));
              });
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFailedOpenGivesLinuxsErrorNumber() throws IOException {
    Files.createFile(folder.resolve("file"));
    assertThat(open("missing", O_RDONLY)).isEqualTo(ENOENT);
    assertThat(open("", O_RDONLY)).isEqualTo(ENOENT);
    assertThat(open("missing/file", O_WRONLY | O_CREAT)).isEqualTo(ENOENT);
    assertThat(open("file", O_WRONLY | O_CREAT | O_EXCL)).isEqualTo(EEXIST);
    assertThat(open("file/", O_RDONLY)).isEqualTo(ENOTDIR);
    assertThat(open("file/inner", O_RDONLY)).isEqualTo(ENOTDIR);
    assertThat(open(".", O_WRONLY)).isEqualTo(EISDIR);
    assertThat(open("n".repeat(300), O_RDONLY)).isEqualTo(ENAMETOOLONG);
    assertThat(open("n/".repeat(3000), O_RDONLY)).isEqualTo(ENAMETOOLONG);
    assertThat(call(READ, open(".", O_RDONLY), BUFFER, 1)).isEqualTo(EISDIR);
  }

  @Test
  void openTakesTheLowestFreeDescriptor() {
    assertThat(open("a", O_WRONLY | O_CREAT)).isEqualTo(3);
    assertThat(call(CLOSE, 1)).isZero();
    assertThat(call(CLOSE, 1)).isEqualTo(EBADF);
    assertThat(open("b", O_WRONLY | O_CREAT)).isEqualTo(1);
    write(1, "text");
    assertThat(folder.resolve("b")).hasContent("text");
    assertThat(output.size()).isZero();
  }

  @Test
  void descriptorsRunOut() throws IOException {
    Files.createFile(folder.resolve("file"));
    for (int number = 3; number < 1024; number++) {
      assertThat(open("file", O_RDONLY)).isEqualTo(number);
    }
    assertThat(open("file", O_RDONLY)).isEqualTo(EMFILE);
  }

  @Test
  void aFullDiskIsReportedToTheProgram() {
    startWithOutput(failingWith("No space left on device"));
    assertThat(write(1, "x")).isEqualTo(ENOSPC);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReaderThatHasGoneEndsTheRunAsSigpipeDoes(boolean throughPrintStream) {
    OutputStream pipe = failingWith("Broken pipe");
    startWithOutput(throughPrintStream ? new PrintStream(pipe) : pipe);
    Outcome outcome = trap(WRITE, 1, BUFFER, 1).orElseThrow();
    assertThat(outcome).isEqualTo(new Outcome.OutputClosed());
    assertThat(outcome.status()).isEqualTo(141);
  }
}
