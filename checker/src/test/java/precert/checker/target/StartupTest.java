package precert.checker.target;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static precert.checker.Rejections.assertOutcome;
import static precert.checker.Rejections.assertRejects;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import precert.certificates.Platform;
import precert.certificates.Proof.Layout;
import precert.checker.Table;
import precert.checker.m68k.Images;

/** What the start-up code of each target leaves a program, from version 2 on. */
class StartupTest {
  private static final RomImage BOARD = RomImage.PLAIN;
  private static final int RAM = BOARD.ram();
  private static final int NOMINAL = 0x1000;
  private static final int HUNK_HEAP = NOMINAL + 0x400;

  @Test
  void eachIsTheCodeOnThePage() throws IOException {
    String page =
        Files.readString(Path.of("../docs/format/targets.md"))
            .replaceAll("[\\s<!>]", "")
            .replace("HHHHHHHH", "00000001")
            .replace("EEEEEEEE", "00000002")
            .replace("TTTTTTTT", "00000003");
    for (Startup startup : Startup.values()) {
      String code = HexFormat.of().formatHex(startup.bytes(1, 2, 3));
      String board = HexFormat.of().formatHex(Startup.ROM_AT_0.bytes(1, 2, 3));
      String block = startup == Startup.RAM_AT_0 ? code.replace(board, "") : code;
      assertTrue(page.contains("```" + block + "```"), startup::name);
    }
  }

  @Test
  void aBoardHasCellsAHeapAMarginAndAStack() {
    Executable executable = onBoard(rom(new byte[0]), RAM + 8);
    assertEquals(2, executable.cells());
    assertEquals(BOARD.start() + Startup.ROM_AT_0.length(), executable.entry());
    assertEquals(100 - 8 - 32, executable.heapBytes());
    assertEquals(Optional.of(new Executable.Stack(RAM + 132, RAM + 200)), executable.stack());
    assertEquals(Optional.of(Routine.SYSTEM), executable.routineAt(BOARD.system()));
    assertFalse(executable.relocatable());
  }

  @Test
  void ramAtZeroNeedsTheCodeThatCopiesTheVectors() {
    RomImage high = new RomImage(0x8000, 0, "name");
    byte[] file = high.file(256, 400, 500, new byte[0]);
    assertEquals(256, load(file, high.platform(), high.start(), 256).data());
    byte[] overVectors = high.file(252, 400, 500, new byte[0]);
    assertRejects("whole cells", () -> load(overVectors, high.platform(), high.start(), 252));
    file[high.start() - high.rom()]++;
    assertRejects("byte 0 of the runtime", () -> load(file, high.platform(), high.start(), 256));
  }

  /** The heap, its end and the stack's top count from the start of RAM. */
  @Test
  void thePartsOfMemoryLieInOrderAndAreLargeEnough() {
    Table.forEachRow(
        """
        0 | 32 | 64 | accepted
        -4 | 32 | 64 | does not follow whole cells
        2 | 36 | 68 | does not follow whole cells
        4 | 32 | 64 | no room for the ports
        64 | 32 | 64 | no room for the ports
        0 | 34 | 68 | not whole words
        0 | 32 | 60 | runs into the stack
        0 | 0x7ffefffc | 64 | runs into the stack
        0 | 32 | 4088 | accepted
        0 | 32 | 4092 | the stack pointer is too large
        """,
        row -> {
          int heap = RAM + Integer.decode(row[0]);
          int heapEnd = RAM + Integer.decode(row[1]);
          byte[] file = BOARD.file(heap, heapEnd, RAM + Integer.decode(row[2]), new byte[0]);
          assertOutcome(row[3], () -> onBoard(file, heap));
        });
  }

  @Test
  void theCertificateMustGiveTheStartAndTheHeapThatTheCodeHas() {
    byte[] file = rom(new byte[0]);
    assertRejects("the start", () -> load(file, BOARD.platform(), BOARD.start() + 2, RAM + 8));
    assertRejects("of the runtime", () -> onBoard(file, RAM + 12));
    ByteBuffer.wrap(file).putInt(0, RAM + 204);
    assertRejects("of the runtime", () -> onBoard(file, RAM + 8));
  }

  @Test
  void linuxKeepsTheStartOfTheHeapForThePorts() {
    assertEquals(0, onLinux(12_416).heapBytes());
    assertEquals(Images.CODE + 10, onLinux(12_416).entry());
    assertRejects("no room for the ports", () -> onLinux(12_412));
    assertRejects("not whole words", () -> onLinux(12_418));
  }

  @Test
  void theAmigaKeepsItsOwnMargin() {
    List<Integer> fixups = Startup.AMIGA.addressesAt(0);
    Executable executable = onAmiga(512, fixups);
    int top = HUNK_HEAP + 3200 + 512;
    assertEquals(Optional.of(new Executable.Stack(top, top)), executable.stack());
    assertTrue(executable.relocatable());
    assertRejects("runs into the stack", () -> onAmiga(508, fixups));
  }

  /** Without its fixup, an address is right only where the program lies at its nominal one. */
  @Test
  void eachAddressInTheCodeIsAFixupAndNothingElseIs() {
    List<Integer> fixups = Startup.AMIGA.addressesAt(0);
    for (int missing : fixups) {
      List<Integer> others = fixups.stream().filter(it -> it != missing).toList();
      assertRejects("the runtime has the wrong fixups", () -> onAmiga(512, others));
    }
    List<Integer> more = Stream.concat(Stream.of(0), fixups.stream()).toList();
    assertRejects("the runtime has the wrong fixups", () -> onAmiga(512, more));
  }

  @Test
  void aRoutineWithAFixupIsNoRoutine() {
    List<Integer> fixups = new ArrayList<>(Startup.AMIGA.addressesAt(0));
    int multiply = NOMINAL + Startup.AMIGA.length();
    assertEquals(Optional.of(Routine.MULTIPLY), onAmiga(512, fixups).routineAt(multiply));
    fixups.add(Startup.AMIGA.length() + 62);
    assertEquals(Optional.empty(), onAmiga(512, fixups).routineAt(multiply));
  }

  @Test
  void aRoutineHasAllItsBytesAtAnEvenAddress() {
    String divide = Routine.DIVIDE_CODE;
    assertEquals(Optional.of(Routine.DIVIDE), routineAfter("0000", divide));
    assertEquals(Optional.empty(), routineAfter("00", divide));
    assertEquals(Optional.empty(), routineAfter("", divide.replaceAll("75$", "")));
    assertEquals(Optional.empty(), routineAfter("", divide.replaceAll("75$", "71")));
  }

  @Test
  void theCellsMayHaveAnyAscendingNumbers() {
    byte[] file = rom(new byte[0]);
    Executable executable = load(file, BOARD.platform(), BOARD.start(), RAM + 8, 3, 7);
    assertEquals(8, executable.cells());
    assertEquals(3, executable.cellNumberAt(RAM + 3));
    assertEquals(7, executable.cellNumberAt(RAM + 4));
    Table.forEachRow(
        """
        0 268435455 | accepted
        0 268435456 | too large
        -1 0 | do not ascend
        3 3 | do not ascend
        7 3 | do not ascend
        3 | the number of cells
        3 4 5 | the number of cells
        """,
        row -> {
          int[] cells = Stream.of(row[0].split(" ")).mapToInt(Integer::parseInt).toArray();
          assertOutcome(row[1], () -> load(file, BOARD.platform(), BOARD.start(), RAM + 8, cells));
        });
  }

  private static Optional<Routine> routineAfter(String padding, String code) {
    Executable executable = onBoard(rom(HexFormat.of().parseHex(padding + code)), RAM + 8);
    return executable.routineAt(executable.entry() + padding.length() / 2);
  }

  private static byte[] rom(byte[] code) {
    return BOARD.file(RAM + 8, RAM + 100, RAM + 200, code);
  }

  private static Executable onBoard(byte[] file, int heap) {
    return load(file, BOARD.platform(), BOARD.start(), heap);
  }

  private static Executable onLinux(int heapBytes) {
    ByteBuffer file = Images.of(Startup.LINUX.bytes(Images.DATA, 0, 0), Images.CODE, 0);
    return load(file.putInt(104, heapBytes).array(), Platform.LINUX, Images.CODE, Images.DATA);
  }

  /** Multiply follows the start-up code. Whatever the fixups, the nominal bytes are right. */
  private static Executable onAmiga(int aboveHeap, List<Integer> fixups) {
    int heapEnd = HUNK_HEAP + 3200;
    int top = heapEnd + aboveHeap;
    ByteBuffer text = ByteBuffer.allocate(HUNK_HEAP - NOMINAL);
    text.put(Startup.AMIGA.bytes(HUNK_HEAP, heapEnd, top));
    text.put(HexFormat.of().parseHex(Routine.MULTIPLY_CODE));
    fixups.forEach(at -> text.putInt(at, text.getInt(at) - NOMINAL));

    ByteBuffer file = ByteBuffer.allocate(text.capacity() + 4 * (13 + fixups.size()));
    IntStream.of(0x3f3, 0, 1, 0, 0, (top + 8 - NOMINAL) / 4).forEach(file::putInt);
    file.putInt(0x3e9).putInt(text.capacity() / 4).put(text.array());
    file.putInt(0x3ec).putInt(fixups.size()).putInt(0);
    fixups.forEach(file::putInt);
    return load(file.putInt(0).putInt(0x3f2).array(), Platform.AMIGA, NOMINAL, HUNK_HEAP);
  }

  private static Executable load(
      byte[] file, Platform platform, int start, int heap, int... cells) {
    List<Integer> numbers = IntStream.of(cells).boxed().toList();
    Layout layout = new Layout(start, heap, new TreeMap<>(), new TreeMap<>(), List.of(), numbers);
    return Executable.load(file, 2, platform, layout, Map.of());
  }
}
