package precert.tests.targets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.tests.targets.Made.Run;

/** Console, files, arguments and status on the three systems, in the built-in emulator. */
class SystemsTest {
  static final String SHOW_ARGUMENTS =
      """
      (do ((i 1 (+ i 1))) ((= i (argument-count)))
        (write "[") (write (vector-ref (arguments) i)) (write "]"))
      """;

  static final String COPY_INPUT =
      "(do ((c (read-char) (read-char))) ((eof-object? c)) (write-char c))";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga", "sbc"})
  void copiesEveryByteUnchanged(String target) {
    byte[] bytes = new byte[10_000];
    new Random(1).nextBytes(bytes);
    String input = new String(bytes, ISO_8859_1);
    Run run = Made.of(COPY_INPUT + " 259", target).run(folder, input);
    assertThat(run.output()).isEqualTo(input);
    assertThat(run.status()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga"})
  void passesArgumentsWhateverTheyHold(String target) {
    Made made = Made.of(SHOW_ARGUMENTS + "(argument-count)", target);
    List<List<String>> cases =
        List.of(
            List.of(),
            List.of("a", "b*c", "d"),
            List.of("two words", "", " ", "q\"uote", "st*ar and", "new\nline"),
            List.of("x".repeat(124)),
            List.of("x".repeat(125), "y"),
            List.of("1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "", "12", ""));
    for (List<String> operands : cases) {
      List<String> arguments = new ArrayList<>(operands);
      arguments.add(0, "program");
      Run run = made.run(folder, "", arguments.toArray(String[]::new));
      assertThat(run.output())
          .isEqualTo(String.join("", operands.stream().map(it -> "[" + it + "]").toList()));
      assertThat(run.status()).isEqualTo(arguments.size());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga"})
  void theFileToolConvertsLineEndsAndReportsEachFailure(String target) throws IOException {
    Made made = Made.of(Files.readString(Path.of("../examples/machines/line-ends.scm")), target);
    Files.writeString(folder.resolve("in"), "one\r\ntwo\nthree\r".repeat(500));
    Files.createDirectory(folder.resolve("folder"));

    Run run = made.run(folder, "", "line-ends", "crlf", "in", "folder/out");
    assertThat(run.output()).isEqualTo("1500 lines\n");
    assertThat(run.status()).isZero();
    assertThat(Files.readString(folder.resolve("folder/out")))
        .isEqualTo("one\r\ntwo\r\nthree\r\n".repeat(500));

    assertThat(made.run(folder, "", "line-ends", "lf", "absent", "out").error())
        .isEqualTo("cannot open absent\n");
    assertThat(made.run(folder, "", "line-ends", "lf", "in", "absent/out").error())
        .isEqualTo("cannot create absent/out\n");
    Run ofFolder = made.run(folder, "", "line-ends", "lf", "folder", "out");
    assertThat(ofFolder.error()).matches("cannot (open|read) folder\n");
    assertThat(ofFolder.status()).isOne();
    assertThat(made.run(folder, "", "line-ends").status()).isEqualTo(2);
  }

  /** The Amiga's emulation faults if a file or a library is still open at the end. */
  @ParameterizedTest
  @ValueSource(strings = {"atari", "amiga"})
  void writesAndGivesBackItsFilesHoweverItEnds(String target) throws IOException {
    Made made =
        Made.of(
            """
            (define (deep n) (+ 1 (deep (+ n 1))))
            (define kept (open-output-file "kept"))
            (define closed (open-output-file "closed"))
            (close-output-port closed)
            (open-input-file "closed")
            (write "so far" kept)
            (case (read-char)
              ((#\\e) (exit 5))
              ((#\\d) (quotient 1 (- (char->integer (read-char)) 48)))
              ((#\\m) (vector-ref (make-vector 10000000) 0))
              ((#\\s) (deep 0))
              (else 0))
            """,
            target);
    List<Integer> statuses = new ArrayList<>();
    for (String ending : List.of("", "e", "d0", "m", "s")) {
      statuses.add(made.run(folder, ending).status());
      assertThat(Files.readString(folder.resolve("kept"))).isEqualTo("so far");
    }
    assertThat(statuses).containsExactly(0, 5, 70, 70, 139);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga"})
  void aFailedOpenGivesLinuxsNumberForTheError(String target) {
    Made made = Made.of("(port-status (open-input-file \"absent\"))", target);
    assertThat(made.run(folder, "").status()).isEqualTo(2);
  }

  @Test
  void theAtarisConsoleGivesLinesAndEndsAtControlZ() {
    Made made =
        Made.of(
            """
            (define console (open-input-file "CON:"))
            (do ((c (read-char console) (read-char console))) ((eof-object? c) 0) (write-char c))
            """,
            "atari");
    assertThat(made.run(folder, "one\n\ntwo\n\u001a\nunread\n").output()).isEqualTo("one\n\ntwo\n");
  }
}
