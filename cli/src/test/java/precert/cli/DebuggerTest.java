package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What gdb makes of an executable that runs under QEMU. */
class DebuggerTest {
  private static final String PROGRAM =
      """
      (define *total* 0)
      (define *letter* #\\a)
      (define *name* "none")
      (define *large* #f)
      (define (descend n)
        (if (= n 0)
            (write-int *total*)
            (let ((before (char->integer (peek-char))))
              (+ (* n before) (descend (- n 1)) (* 3 (char->integer (peek-char)))))))
      (do ((i 0 (+ i 1))) ((char=? (read-char) #\\.))
        (set! *total* (+ *total* (* i i))))
      (set! *letter* (read-char))
      (set! *name* "some")
      (set! *large* (> *total* 5))
      (descend (- (char->integer (read-char)) 48))
      (write *name*)
      (write-char *letter*)
      (if *large* 0 1)
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void compile() {
    shell = new Shell(folder);
    shell.write("src/p.scm", PROGRAM);
    shell.write("input", "abcdefgh.b5z");
    shell.succeed("compile", "src/p.scm", "-o", "p");
  }

  private String gdb(String... commands) throws Exception {
    shell.external("qemu-m68k", "--version");
    shell.external("gdb-multiarch", "--version");
    shell.write("commands", "target remote socket\n" + String.join("\n", commands) + "\nkill\n");
    return shell
        .external(
            "sh",
            "-c",
            """
            qemu-m68k -cpu m68000 -g ./socket ./p <input >/dev/null &
            until [ -S socket ]; do sleep 0.1; done
            gdb-multiarch -batch -nx -d src -x commands p
            kill -9 $!
            """)
        .output();
  }

  private static List<String> frames(String session) {
    return session.lines().filter(line -> line.startsWith("#")).toList();
  }

  @Test
  void aBreakpointStopsAtItsLineAndShowsIt() throws Exception {
    assertThat(gdb("break p.scm:14", "continue"))
        .contains("at p.scm:14", "(set! *large* (> *total* 5))");
  }

  @Test
  void aBacktraceGoesThroughARecursionToTheTopLevel() throws Exception {
    List<String> frames = frames(gdb("break p.scm:7", "continue", "backtrace"));
    // A call that runs in line has no frame of its own.
    assertThat(frames).hasSizeBetween(3, 7).noneMatch(frame -> frame.contains("??"));
    assertThat(frames.get(0)).endsWith("descend () at p.scm:7");
    assertThat(frames.subList(1, frames.size() - 1)).allMatch(it -> it.endsWith("p.scm:9"));
    assertThat(frames.get(frames.size() - 1)).endsWith("_start () at p.scm:15");
  }

  @Test
  void everyInstructionOfARecursionHasItsCallers() throws Exception {
    String session =
        gdb(
            "break p.scm:7",
            "continue",
            "set $steps = 0",
            "while $steps++ < 150",
            "stepi",
            "backtrace",
            "end");
    assertThat(frames(session)).hasSizeGreaterThan(300).noneMatch(frame -> frame.contains("??"));
    assertThat(frames(session)).filteredOn(frame -> frame.contains(" _start ()")).hasSize(150);
  }

  @Test
  void aGlobalIsPrintedByItsType() throws Exception {
    assertThat(
            gdb(
                "break p.scm:7",
                "continue",
                "print '*total*'",
                "print '*letter*'",
                "print '*name*'",
                "print '*large*'"))
        .contains("$1 = 140\n", "$2 = 98 U'b'\n", "\"some\"\n", "$4 = true\n");
  }

  @Test
  void aGlobalThatALoopKeepsInARegisterIsFoundThere() throws Exception {
    shell.write(
        "src/p.scm",
        """
        (define *total* 0)
        (do ((i 0 (+ i 1))) ((> *total* 1000000))
          (set! *total* (+ *total* i)))
        (write-int *total*)
        """);
    shell.succeed("compile", "src/p.scm", "-o", "p");
    String session = gdb("break p.scm:3", "ignore 1 10", "continue", "print '*total*' > 0");
    assertThat(session).contains("$1 = 1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "pure"})
  void binutilsFindsNoFaultInTheSections(String backEnd) throws Exception {
    shell.write("q.scm", "(define *n* 1) (set! *n* (+ *n* 1)) (write-int *n*)");
    shell.succeed("compile", "q.scm", "--backend", backEnd);
    Shell.Result dump = shell.external("m68k-linux-gnu-readelf", "--all", "--debug-dump", "q");
    assertThat(dump.error()).isEmpty();
    assertThat(dump.output()).contains("q.scm", " FDE ").containsPattern("OBJECT .* \\*n\\*");
  }

  @Test
  void theSourcesNamesChangeNoLoadedByteAndTheirFolderChangesNone() {
    shell.write("elsewhere/p.scm", PROGRAM);
    shell.write("a-much-longer-name.scm", PROGRAM);
    shell.succeed("compile", "elsewhere/p.scm", "-o", "moved");
    shell.succeed("compile", "a-much-longer-name.scm", "-o", "renamed");
    assertThat(shell.read("moved")).isEqualTo(shell.read("p"));
    assertThat(shell.read("renamed")).isNotEqualTo(shell.read("p"));
    assertThat(loaded("renamed")).isEqualTo(loaded("p"));
  }

  private byte[] loaded(String name) {
    byte[] file = shell.read(name);
    return Arrays.copyOf(file, ByteBuffer.wrap(file).getInt(68));
  }
}
