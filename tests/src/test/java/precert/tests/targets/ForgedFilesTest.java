package precert.tests.targets;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.targets.Made.target;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.certificates.Platform;
import precert.checker.Verdict;
import precert.checker.refusal.Rejection;
import precert.checker.target.Executable;
import precert.checker.target.Kind;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.Pipeline;
import precert.compiler.prescheme.backend.BackEnd;
import precert.compiler.prescheme.link.Target;

/** Forged headers, fixups, vectors and sizes, each with a certificate whose digests are right. */
class ForgedFilesTest {
  private static final String SOURCE = "(write \"text\") (char->integer (read-char))";
  private static final int TOS_TEXT = 28;
  private static final int HUNK_TEXT = 32;
  private static final int HEAP_END_TO_ENTRY = 28;

  private static final Made ATARI = Made.of(SOURCE, "atari");
  private static final Made AMIGA = Made.of(SOURCE, "amiga");
  private static final Made SBC = Made.of(SOURCE, "sbc");
  private static final Made MEGA_DRIVE = Made.of(SOURCE, "megadrive");
  private static final Made RECORDS = Made.of(SOURCE, target("sbc").withFormat(Target.Format.SREC));
  private static final Map<String, Made> ALL =
      Map.of(
          "linux", Made.of(SOURCE, "linux"),
          "atari", ATARI,
          "amiga", AMIGA,
          "sbc", SBC,
          "megadrive", MEGA_DRIVE,
          "records", RECORDS);

  private static void assertRejected(Verdict verdict, String words) {
    assertThat(verdict)
        .isInstanceOfSatisfying(
            Verdict.Rejected.class, it -> assertThat(it.condition()).containsPattern(words));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          atari     | 2   | 4          | fixup
          atari     | 6   | 4          | the size of the data
          atari     | 10  | -4         | of the runtime
          atari     | 10  | 2          | not whole words
          atari     | 10  | 0x1000000  | the BSS is too large
          atari     | 14  | 14         | the symbols' size
          atari     | 22  | 2          | the flags
          atari     | 24  | 1          | no fixups
          amiga     | 4   | 1          | the hunk header
          amiga     | 8   | 1          | the hunk header
          amiga     | 16  | 1          | the hunk header
          amiga     | 20  | -1         | of the runtime
          amiga     | 20  | 0x40000000 | the hunk is too large
          amiga     | 24  | 1          | the kind of hunk
          amiga     | 28  | -1         | the kind of fixups
          amiga     | 28  | 100000     | the code is too large
          sbc       | 0   | -4         | of the runtime
          sbc       | 0   | 0x80000    | the stack pointer is too large
          sbc       | 4   | 2          | vector 2
          sbc       | 8   | 2          | vector 2
          sbc       | 252 | -6         | vector 63
          megadrive | 256 | 1          | header
          linux     | 24  | 10         | the start
          linux     | 104 | -4         | no room for the ports
          """)
  void aChangedFieldIsRejected(String name, int offset, String change, String words) {
    Made forged =
        ALL.get(name).patch(it -> it.putInt(offset, it.getInt(offset) + Integer.decode(change)));
    assertRejected(forged.check(), words);
  }

  /** Any byte before the program's own code, which the storage layout's forgeries cover. */
  @ParameterizedTest
  @CsvSource({"atari, 28", "amiga, 32", "sbc, 0", "megadrive, 0"})
  void everyByteOfTheHeaderAndTheRuntimeMatters(String name, int text) {
    Made right = ALL.get(name);
    Executable image = load(right);
    int origin = image.relocatable() ? image.layout().runtime() : 0;
    int runtime = text + image.layout().runtime() - origin;
    int entry = text + image.entry() - origin;
    // The heap's end is the file's to choose, and the verdict states it.
    int heapEnd = entry - HEAP_END_TO_ENTRY;
    int header = image.relocatable() ? text : image.text().address();
    for (int offset = 0; offset < entry; offset++) {
      if ((offset < header || offset >= runtime) && (offset < heapEnd || offset >= heapEnd + 4)) {
        int at = offset;
        assertThat(loads(right.patch(it -> it.put(at, (byte) (it.get(at) ^ 4)))))
            .as("byte %d", at)
            .isFalse();
      }
    }
  }

  private static Executable load(Made made) {
    return Executable.load(made.file(), 2, made.target().platform(), made.layout(), Map.of());
  }

  /** Any failure but a rejection fails the test. */
  private static boolean loads(Made made) {
    try {
      load(made);
      return true;
    } catch (Rejection rejection) {
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"atari", "amiga"})
  void noByteMayBeMissingOrAdded(String name) {
    Made right = ALL.get(name);
    for (int length = 0; length < right.file().length + 8; length++) {
      assertThat(loads(right.withFile(Arrays.copyOf(right.file(), length))))
          .isEqualTo(length == right.file().length);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-4, no room for the ports",
    "4, stack",
    "2, not whole words",
    "4096, into the stack"
  })
  void theHeapMayNeitherLoseItsPortsNorTakeTheStack(int change, String words) {
    for (Made right : List.of(ATARI, AMIGA, SBC)) {
      Executable image = load(right);
      int text =
          right == SBC ? 0 : (right == ATARI ? TOS_TEXT : HUNK_TEXT) - image.layout().runtime();
      int at = text + image.entry() - HEAP_END_TO_ENTRY;
      assertRejected(right.patch(it -> it.putInt(at, it.getInt(at) + change)).check(), words);
    }
  }

  // Fixups

  private static List<Integer> hunkFixups() {
    int origin = AMIGA.layout().runtime();
    return new ArrayList<>(load(AMIGA).text().fixups().stream().map(it -> it - origin).toList());
  }

  private static Made withFixups(List<Integer> offsets) {
    int end = HUNK_TEXT + 4 * ByteBuffer.wrap(AMIGA.file()).getInt(HUNK_TEXT - 4);
    ByteBuffer file = ByteBuffer.allocate(end + 20 + 4 * offsets.size()).put(AMIGA.file(), 0, end);
    file.putInt(0x3EC).putInt(offsets.size()).putInt(0);
    offsets.forEach(file::putInt);
    return AMIGA.withFile(file.putInt(0).putInt(0x3F2).array());
  }

  @Test
  void everyFixupIsNeeded() {
    assertThat(withFixups(hunkFixups()).file()).isEqualTo(AMIGA.file());
    int origin = AMIGA.layout().runtime();
    for (int index = 0; index < hunkFixups().size(); index += 3) {
      List<Integer> offsets = hunkFixups();
      int at = HUNK_TEXT + offsets.remove(index);
      // The word is then right only if the program is loaded at its nominal address.
      Made forged = withFixups(offsets).patch(it -> it.putInt(at, it.getInt(at) + origin));
      assertRejected(forged.check(), "^(?!the checker failed)");
    }
  }

  @Test
  void noOtherWordMayBeAFixup() {
    int origin = AMIGA.layout().runtime();
    int size = 4 * ByteBuffer.wrap(AMIGA.file()).getInt(HUNK_TEXT - 4);
    for (int offset = 0; offset <= size - 4; offset += 46) {
      List<Integer> offsets = hunkFixups();
      offsets.add(offset);
      Collections.sort(offsets);
      int at = HUNK_TEXT + offset;
      Made forged = withFixups(offsets).patch(it -> it.putInt(at, it.getInt(at) - origin));
      assertRejected(forged.check(), "^(?!the checker failed)");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, beyond the one before",
    "2, beyond",
    "5, odd",
    "100000, outside",
    "-100000, beyond"
  })
  void aFixupMayNotRepeatOverlapOrStray(int step, String words) {
    List<Integer> offsets = hunkFixups();
    offsets.add(offsets.get(offsets.size() - 1) + step);
    assertRejected(withFixups(offsets).check(), words);
  }

  @ParameterizedTest
  @CsvSource({"0, follow the file's last field", "2, beyond the one before", "7, odd"})
  void aTosProgramsStepsAreChecked(byte step, String words) {
    int firstStep = TOS_TEXT + ByteBuffer.wrap(ATARI.file()).getInt(2) + 4;
    assertRejected(ATARI.patch(it -> it.put(firstStep, step)).check(), words);
  }

  // The certificate's layout

  @Test
  void twoCellsCannotShareANumberNorACellLackOne() {
    List<Integer> cells = SBC.layout().cells();
    List<Integer> repeated = new ArrayList<>(cells);
    repeated.set(1, cells.get(0));
    assertRejected(SBC.withLayout("cells", repeated).check(), "do not ascend");
    assertRejected(
        SBC.withLayout("cells", cells.subList(1, cells.size())).check(), "the number of cells");
  }

  // Who chooses the target

  @Test
  void aFileIsAcceptedForItsOwnTargetOnly() {
    for (Made made : ALL.values()) {
      for (String name : Platform.NAMES) {
        Verdict verdict = made.check(Platform.named(name));
        assertThat(verdict instanceof Verdict.Accepted)
            .isEqualTo(made.target().platform().name().equals(name));
      }
    }
  }

  @Test
  void aCertificateIsOfNoUseForAnotherKindOfFile() {
    for (Made made : ALL.values()) {
      for (Made other : ALL.values()) {
        if (!made.target().platform().equals(other.target().platform())) {
          assertRejected(
              made.withFile(other.file()).check(Optional.of(other.target().platform())),
              "^(?!the checker failed)");
        }
      }
    }
  }

  @Test
  void unpinnedTheFileNamesItsTargetOrIsRefused() {
    for (String name : List.of("linux", "atari", "amiga", "megadrive")) {
      assertThat(ALL.get(name).check(Optional.empty()))
          .isInstanceOfSatisfying(
              Verdict.Accepted.class, it -> assertThat(it.terms()).containsEntry("target", name));
    }
    assertRejected(SBC.check(Optional.empty()), "needs its board");
    assertRejected(RECORDS.check(Optional.empty()), "needs its board");
    assertThat(Kind.of(AMIGA.file())).contains(Kind.HUNK);
    assertRejected(SBC.withFile("text".getBytes(US_ASCII)).check(), "no kind of executable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ram-start #x080000 | ram-start #x07fffc          | overlap
          ram-start #x080000 | ram-start #x080002          | multiple of 4
          ram-size #x80000   | ram-size #xF80004           | goes beyond 16 MiB
          ram-size #x80000   | ram-size -4                 | is beyond 16 MiB
          ram-size #x80000   | ram-size (+ 4 4)            | as a number
          rom-start #x000000 | rom-start #x100000          | no memory for the vectors
          serial-received 1  | board-ram-size 4            | twice
          serial-received 1  | board-header 1              | not a string
          stop status) 0)    | stop status) 0) #;          | ends inside
          """)
  void theMemoryMapIsTheUsersAndMustMakeSense(String text, String changed, String words) {
    String board = SBC.target().platform().board();
    assertThat(board).contains(text);
    Platform other = Platform.ofBoard(board.replace(text, changed));
    assertRejected(SBC.check(Optional.of(other)), words);
  }

  @ParameterizedTest
  @CsvSource({
    "rom-size #x80000, rom-size 260, larger than the board",
    "ram-size #x80000, ram-size 32, the stack pointer is too large",
    "ram-start #x080000, ram-start #x080004, number of cells"
  })
  void aRomThatWasLinkedForMoreMemoryIsRejected(String text, String changed, String words) {
    Pipeline ignoringTheMap =
        new Pipeline(FrontEnd::compile, (pal, ignored) -> BackEnd.compile(pal, SBC.target()));
    assertRejected(
        Made.by(ignoringTheMap, SOURCE, BoardTest.sbcWith(text, changed)).check(), words);
  }

  @Test
  void theProcessorMayNotReadAheadBeyondTheRom() {
    Made made = Made.of(SOURCE, BoardTest.sbcWith("rom-size #x80000", "rom-size 2048"));
    assertThat(loads(made.withFile(Arrays.copyOf(made.file(), 2044)))).isTrue();
    assertRejected(made.withFile(Arrays.copyOf(made.file(), 2046)).check(), "prefetch");
  }

  @ParameterizedTest
  @CsvSource({"atari, 28", "amiga, 32", "sbc, 0"})
  void aProgramThatOverflowsBeforeItCanReportStillStops(String name, int text) {
    Made right = ALL.get(name);
    Executable image = load(right);
    int entry = text + image.entry() - (image.relocatable() ? image.layout().runtime() : 0);
    short branchToOverflow = 0x60E6;
    assertThat(right.patch(it -> it.putShort(entry, branchToOverflow)).run().status())
        .isEqualTo(139);
  }

  // S-records

  private static Made withLines(UnaryOperator<List<String>> change) {
    List<String> lines = new ArrayList<>(new String(RECORDS.file(), US_ASCII).lines().toList());
    return RECORDS.withFile((String.join("\n", change.apply(lines)) + "\n").getBytes(US_ASCII));
  }

  private static Made withLine(int index, UnaryOperator<String> change) {
    return withLines(
        lines -> {
          int at = Math.floorMod(index, lines.size());
          lines.set(at, change.apply(lines.get(at)));
          return lines;
        });
  }

  @Test
  void sRecordsMustGiveTheRomOnceAndInOrder() {
    assertThat(withLine(1, line -> line + "\r").check()).isInstanceOf(Verdict.Accepted.class);
    assertRejected(withLine(2, line -> line + "\n" + line).check(), "address");
    assertRejected(withLine(2, line -> line.replace("S2", "S3")).check(), "not an S2");
    assertRejected(withLine(2, line -> line + "00").check(), "count");
    assertRejected(
        withLine(1, line -> line.replace("S22400000000", "S22400000001")).check(), "checksum");
    assertRejected(withLine(-1, line -> "S804000000FB").check(), "address");
    assertRejected(withLine(-1, line -> line + "\nS804000000FB").check(), "not an S2");
    assertRejected(withLines(lines -> lines.subList(0, lines.size() - 1)).check(), "not an S8");
  }
}
