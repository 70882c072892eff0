package precert.tests.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import precert.cli.Main;
import precert.cli.OutputFiles;
import precert.cli.Shell;

/**
 * A process that is stopped while it writes leaves no half-written file and no false acceptance.
 */
class InterruptTest {
  private static final int ROUNDS = System.getProperty("precert.long") == null ? 3 : 40;
  private static final List<String> NAMES = List.of("program", "program.cert.json");

  /** Writes two pairs in turn as {@code compile} does, so that a signal always finds it writing. */
  static final class Writer {
    public static void main(String[] pairs) throws IOException {
      Path here = Path.of("").toAbsolutePath();
      List<OutputFiles.File[]> files = new ArrayList<>();
      for (String pair : pairs) {
        OutputFiles.File[] both = new OutputFiles.File[NAMES.size()];
        for (int i = 0; i < both.length; i++) {
          String name = NAMES.get(i);
          both[i] =
              new OutputFiles.File(
                  name, here.resolve(name), Files.readAllBytes(Path.of(pair, name)), i == 0);
        }
        files.add(both);
      }
      // It stops by itself once the test is gone.
      for (int turn = 0; !System.out.checkError(); turn++) {
        OutputFiles.write(files.get(turn % files.size()));
        System.out.println(turn);
      }
    }
  }

  @TempDir Path folder;
  private Shell output;
  private final List<Shell> pairs = new ArrayList<>();

  @BeforeEach
  void compileTwoPrograms() {
    for (String source : List.of("1", "2")) {
      Shell pair = new Shell(folder.resolve(source));
      pair.write("program.scm", source);
      pair.succeed("compile", "program.scm");
      pairs.add(pair);
    }
    output = new Shell(folder.resolve("output"));
    output.write("program.scm", "2");
  }

  @Test
  void aSignalLeavesOneWholePairAndNothingElse() throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      stopWhileWriting(round, ProcessHandle::destroy);
      assertThat(origin("program")).isEqualTo(origin("program.cert.json"));
      assertThat(output.files()).containsExactly("program", "program.cert.json", "program.scm");
    }
  }

  @Test
  void aKillLeavesWholeFilesThatAreAcceptedOnlyIfBothAreOfTheSource() throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      stopWhileWriting(round, ProcessHandle::destroyForcibly);
      assertAcceptedOnlyIfBothAreOfTheSource();
    }
  }

  /** A kill seldom falls between the two renames, so this makes what it would leave there. */
  @Test
  void aPairFromTwoCompilationsIsRejected() {
    for (Shell code : pairs) {
      for (Shell certificate : pairs) {
        output.write("program", code.read("program"));
        output.write("program.cert.json", certificate.read("program.cert.json"));
        assertAcceptedOnlyIfBothAreOfTheSource();
      }
    }
  }

  @Test
  void aListingThatMeetsAFullDiskIsAnErrorAndWritesNoFile() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")), "there is no /dev/full");
    List<String> command = new ArrayList<>(List.of("sh", "-c", "exec \"$@\" > /dev/full", "sh"));
    command.addAll(
        List.of(
            Jvm.command(Main.class, "compile", "program.scm", "--emit", "asm", "-o", "program")));
    Shell.Result result = output.external(command.toArray(String[]::new));
    assertThat(result.error()).contains("precert: error: cannot write");
    assertThat(result.status()).isEqualTo(2);
    assertThat(output.files()).containsExactly("program.scm");
  }

  private void assertAcceptedOnlyIfBothAreOfTheSource() {
    List<Integer> origins = NAMES.stream().map(this::origin).toList();
    assertThat(output.precert("check", "program.cert.json").status())
        .isEqualTo(origins.equals(List.of(1, 1)) ? 0 : 1);
  }

  /** Which of the pairs a file is from. It fails if the file is from neither. */
  private int origin(String name) {
    return IntStream.range(0, pairs.size())
        .filter(index -> Arrays.equals(pairs.get(index).read(name), output.read(name)))
        .findFirst()
        .orElseGet(() -> fail("%s is half written", name));
  }

  private void stopWhileWriting(int round, Consumer<ProcessHandle> signal) throws Exception {
    Process writer =
        new ProcessBuilder(Jvm.command(Writer.class, "../1", "../2"))
            .directory(output.folder().toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader turns = writer.inputReader()) {
      for (int turn = 0; turn <= round; turn++) {
        assertThat(turns.readLine()).isEqualTo("" + turn);
      }
      signal.accept(writer.toHandle());
      assertThat(writer.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      writer.destroyForcibly();
    }
  }
}
