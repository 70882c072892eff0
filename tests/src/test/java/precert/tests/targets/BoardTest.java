package precert.tests.targets;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static precert.tests.targets.Made.target;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.cli.Shell;
import precert.compiler.prescheme.link.Target;
import precert.compiler.prescheme.link.TargetException;
import precert.emulator.FaultKind;
import precert.emulator.Host;
import precert.emulator.Outcome;
import precert.emulator.RunOptions;
import precert.tests.targets.Made.Run;

/** Machines with no system. */
class BoardTest {
  private static final String ODD_ACCESS = "(write \"before\\n\") (device-half-ref #xF00001) 0";

  /** The shipped single-board computer, with each of some texts replaced by the next. */
  static Target sbcWith(String... changes) {
    String text = target("sbc").platform().board();
    for (int i = 0; i < changes.length; i += 2) {
      assertThat(text).contains(changes[i]);
      text = text.replace(changes[i], changes[i + 1]);
    }
    return Made.board(text);
  }

  static Target ramAt0() {
    return sbcWith(
        "rom-start #x000000", "rom-start #xE00000",
        "ram-start #x080000", "ram-start 0",
        "ram-size #x80000", "ram-size 2048");
  }

  @Test
  void anUnexpectedExceptionStopsThroughTheBoardsOwnProcedure() {
    String stop = "(define (board-stop status) (board-write-byte 35))";
    Run run = Made.of(ODD_ACCESS, sbcWith("(define (board-stop status) 0)", stop)).run();
    assertThat(run.output()).isEqualTo("before\nunexpected exception\n#");
    assertThat(run.status()).isEqualTo(134);
  }

  @Test
  void whereRamLiesAt0TheVectorsAreCopiedThere() {
    Run run = Made.of(ODD_ACCESS, ramAt0()).run();
    assertThat(run.output()).isEqualTo("before\nunexpected exception\n");
    assertThat(run.status()).isEqualTo(134);
    assertThat(Made.of(MemoryTest.ENDLESS_RECURSION, ramAt0()).run().status()).isEqualTo(139);
  }

  @Test
  void aConsoleThatItselfFaultsStillStops() {
    Target broken =
        sbcWith("(device-byte-set! board-6850-data", "(device-half-set! board-6850-data");
    assertThat(Made.of("(write \"x\") 0", broken).run().status()).isEqualTo(134);
  }

  @Test
  void aBoardHasNoFilesAndNoArguments() {
    String source = "(if (null-port? (open-input-file \"x\")) (argument-count) 9)";
    assertThat(Made.of(source, "sbc").run(Path.of(""), "", "program", "ignored").status()).isOne();
  }

  @Test
  void theBusHas24Bits() {
    assertThat(Made.of("(device-byte-set! #x7FF00003 65) 0", "sbc").run().output()).isEqualTo("A");
  }

  @Test
  void sRecordsHoldTheSameRom(@TempDir Path folder) throws Exception {
    Made image = Made.of("(write \"text\") 4", ramAt0());
    Made records = Made.of(image.source(), ramAt0().withFormat(Target.Format.SREC));
    assertThat(new String(records.file(), US_ASCII)).startsWith("S0030000FC\nS224E00000");
    assertThat(records.run().output()).isEqualTo("text");
    Shell shell = new Shell(folder);
    shell.write("rom.srec", records.file());
    shell.external("m68k-linux-gnu-objcopy", "-Isrec", "-Obinary", "rom.srec", "rom");
    assertThat(shell.read("rom")).isEqualTo(image.file());
  }

  @Test
  void theExplorerDrawsAndPollsThePadForEver() throws IOException {
    Made made =
        Made.of(Files.readString(Path.of("../examples/machines/explorer.scm")), "megadrive");
    RunOptions options = RunOptions.DEFAULT.withCycleLimit(5_000_000);
    assertThat(made.load().run(Host.silent(), options).outcome())
        .isEqualTo(new Outcome.CycleLimit());
  }

  @Test
  void aMegaDriveProgramCanWaitForTheVerticalBlank() {
    String source = "(do () ((not (= 0 (bitwise-and 8 (device-half-ref #xC00004)))) 0))";
    assertThat(Made.of(source, "megadrive").run().result().cycles()).isBetween(109_000L, 110_000L);
  }

  @Test
  void theEmulatorMindsWhatRealDevicesMind() {
    Target neverReset = sbcWith("(device-byte-set! board-6850-control #x03)", "");
    Target impatient = sbcWith("(if (serial-status? serial-can-send)", "(if #t");
    Target locked = Made.board(target("megadrive").platform().board().replace("53454741", "0"));
    for (Target board : new Target[] {neverReset, impatient, locked}) {
      assertThat(Made.of("(write-char #\\a) (write-char #\\b) 0", board).run().result().outcome())
          .isInstanceOfSatisfying(
              Outcome.Fault.class,
              fault -> assertThat(fault.kind()).isEqualTo(FaultKind.DEVICE_MISUSED));
    }
  }

  @Test
  void anErrorInABoardsProcedureNamesTheBoardsFile() {
    assertThatThrownBy(
            () -> Made.unchecked("0", sbcWith("(board-stop status) 0", "(board-stop status) nope")))
        .hasMessageStartingWith("board.scm:33:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (define board-ram-size #x80000) | ''                   | :1: a board must have (define board-ram-size NUMBER)
          ram-size #x80000      | ram-size (* 512 1024)          | :7: a board must have (define board-ram-size NUMBER)
          ram-size #x80000      | ram-size 1001                  | :7: board-ram-size must be a multiple of 4
          ram-size #x80000      | ram-size #x1000000             | :7: the RAM goes beyond
          ram-start #x080000    | ram-start #x40000              | :6: the ROM and the RAM overlap
          rom-start #x000000    | rom-start #x100000             | :4: the vectors need ROM or RAM at address 0
          (board-stop status) 0 | (board-stop) 0                 | must have (define (board-stop status) ...)
          (define serial-received 1) | (board-start)             | :12: a board's file holds only definitions
          (define serial-received 1) | (define board-header 1)   | :12: board-header must be a string
          (define serial-received 1) | (define board-ram-size 4) | :12: board-ram-size is defined twice
          (define serial-received 1) | (define (low-bits a b) 0) | :12: low-bits is reserved
          (define serial-received 1) | (define f deallocate)     | :12: a board cannot deallocate
          (define serial-received 1) | (define cond 1)           | :12: cond is reserved
          (define serial-received 1) | (define %open 1)          | :12: %open is reserved
          (board-stop status) 0) | (board-stop status) 0) #;     | board.scm:
          """)
  void aWrongBoardIsRefusedWithItsLine(String text, String changed, String message) {
    assertThatThrownBy(() -> sbcWith(text, changed))
        .isInstanceOf(TargetException.class)
        .hasMessageContaining(message);
  }
}
