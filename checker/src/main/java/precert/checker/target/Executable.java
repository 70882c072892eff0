package precert.checker.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireFound;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import precert.certificates.Platform;
import precert.certificates.Proof.Layout;
import precert.certificates.SystemLayer;
import precert.checker.m68k.Text;
import precert.checker.refusal.Rejection;

/**
 * A program as its start-up code leaves it. Its data are the cells, the heap and, except on Linux,
 * the stack. If it is relocatable, every address here is nominal: one unknown even number is added.
 */
public final class Executable {
  /** Version 1's runtime. */
  public static final String RUNTIME = Routine.MULTIPLY_CODE + Routine.DIVIDE_CODE;

  private static final int MOST_CELLS = 1 << 28;
  private static final int VERSION_1_HEAP = 64 << 20;
  private static final byte[] MULTIPLY_BYTES = HexFormat.of().parseHex(Routine.MULTIPLY_CODE);
  private static final byte[] DIVIDE_BYTES = HexFormat.of().parseHex(Routine.DIVIDE_CODE);

  /** The code may use the bytes from the bottom up to the top. */
  public record Stack(int bottom, int top) {}

  /** What the pinned code gives the program. */
  private record Started(
      int entry, int heapEnd, Optional<Stack> stack, Map<Integer, Routine> routines) {}

  private final int version;
  private final SystemLayer layer;
  private final Image image;
  private final Layout layout;
  private final Started started;

  private Executable(int version, Platform platform, byte[] file, Layout layout) {
    this.version = version;
    this.layer = platform.layer();
    this.layout = layout;
    image =
        switch (layer) {
          case LINUX -> Elf.load(file);
          case ATARI -> Tos.load(file, layout.runtime());
          case AMIGA -> Hunks.load(file, layout.runtime());
          case BOARD -> loadRom(file, Board.read(platform.board()));
        };
    require(data() <= heap() && heap() % 4 == 0, "the heap does not follow whole cells");
    require(layout.runtime() % 2 == 0, "the runtime is not at a multiple of 2");
    started =
        switch (layer) {
          case LINUX -> version == 1 ? startVersion1() : startLinux();
          case ATARI -> startWithStack(Startup.ATARI);
          case AMIGA -> startWithStack(Startup.AMIGA);
          case BOARD -> startWithStack(Startup.of(Board.read(platform.board())));
        };
  }

  /** Checks the file against the layout, and against the strings of the program by number. */
  public static Executable load(
      byte[] file, int version, Platform platform, Layout layout, Map<Integer, String> strings) {
    Executable executable = new Executable(version, platform, file, layout);
    executable.checkCells();
    executable.checkStrings(strings);
    return executable;
  }

  private static Image loadRom(byte[] file, Board board) {
    boolean isRecords = Targets.kindOf(file) == Kind.SREC;
    return Rom.load(isRecords ? SRecords.read(file, board.rom()) : file, board);
  }

  private Started startVersion1() {
    Rejection.requireEqual("the heap's size", VERSION_1_HEAP, image.end() - heap());
    byte[] runtime = HexFormat.of().parseHex(RUNTIME);
    image.requireBytes("the runtime", layout.runtime(), runtime, List.of());
    return new Started(image.start(), image.end(), Optional.empty(), Map.of());
  }

  private Started startLinux() {
    int entry = requireStartup(Startup.LINUX, image.end(), 0);
    return new Started(entry, image.end(), Optional.empty(), Map.of());
  }

  private Started startWithStack(Startup code) {
    int start = image.start();
    int heapEnd = image.bytesAt(start + code.offsetOf(Startup.HEAP_END), 4).getInt();
    int top = image.end() - Startup.ABOVE_STACK;
    int entry = requireStartup(code, heapEnd, top);
    require((long) heapEnd + code.belowStack <= top, "the heap runs into the stack");
    Stack stack = new Stack(heapEnd + code.belowStack, top);
    Map<Integer, Routine> routines =
        Map.of(
            start + code.offsetOf(Startup.SYSTEM), Routine.SYSTEM,
            start + code.offsetOf(Startup.OVERFLOW), Routine.OVERFLOW);
    return new Started(entry, heapEnd, Optional.of(stack), routines);
  }

  /** Gives the address that follows the start-up code. */
  private int requireStartup(Startup code, int heapEnd, int top) {
    int start = image.start();
    Rejection.requireEqual("the start", Text.hex(layout.runtime()), Text.hex(start));
    List<Integer> changed = relocatable() ? code.addressesAt(start) : List.of();
    image.requireBytes("the runtime", start, code.bytes(heap(), heapEnd, top), changed);
    require((heapEnd | top) % 4 == 0, "the heap and the stack are not whole words");
    require((long) heapEnd - heap() >= layer.reservedBytes(), "the heap has no room for the ports");
    return start + code.length();
  }

  private void checkCells() {
    List<Integer> numbers = layout.cells();
    if (!numbers.isEmpty()) {
      Rejection.requireEqual("the number of cells", (heap() - data()) / 4, numbers.size());
    }
    int previous = -1;
    for (int number : numbers) {
      require(previous < number, "the cells' numbers do not ascend");
      require(number < MOST_CELLS, "a cell's number is too large");
      previous = number;
    }
  }

  private void checkStrings(Map<Integer, String> strings) {
    TreeMap<Integer, Integer> ends = new TreeMap<>();
    for (Map.Entry<Integer, String> string : strings.entrySet()) {
      String name = "string " + string.getKey();
      int address = requireFound(layout.strings().get(string.getKey()), name + " has no address");
      byte[] bytes = string.getValue().getBytes(UTF_8);
      byte[] words = Arrays.copyOf(bytes, (bytes.length + 4) & ~3);
      require(address % 4 == 0, name + " is not at a multiple of 4");
      image.requireBytes(name, address, words, List.of());
      Map.Entry<Integer, Integer> before = ends.lowerEntry(address + words.length);
      require(before == null || before.getValue() <= address, name + " overlaps another");
      ends.put(address, address + words.length);
    }
  }

  public SystemLayer layer() {
    return layer;
  }

  public Layout layout() {
    return layout;
  }

  public Text text() {
    return image.text();
  }

  public boolean relocatable() {
    return layer == SystemLayer.ATARI || layer == SystemLayer.AMIGA;
  }

  /** The program's first instruction, where nothing is known but that the stack is empty. */
  public int entry() {
    return started.entry();
  }

  /** The address of the first cell. */
  public int data() {
    return image.data();
  }

  /** One more than the highest number of a cell. */
  public int cells() {
    return heap() == data() ? 0 : cellNumberAt(heap() - 4) + 1;
  }

  /** The number of the cell that has this address, which lies from the data up to the heap. */
  public int cellNumberAt(int address) {
    int index = (address - data()) / 4;
    return layout.cells().isEmpty() ? index : layout.cells().get(index);
  }

  private int heap() {
    return layout.heap();
  }

  public int heapEnd() {
    return started.heapEnd();
  }

  /** How much of the heap the program can allocate. */
  public int heapBytes() {
    return heapEnd() - heap() - (version == 1 ? 0 : layer.reservedBytes());
  }

  /** Linux gives a program its stack, and guards its end. */
  public Optional<Stack> stack() {
    return started.stack();
  }

  /** The pinned code that starts at an address. Multiply and divide may lie anywhere. */
  public Optional<Routine> routineAt(int address) {
    if (holds(address, MULTIPLY_BYTES)) {
      return Optional.of(Routine.MULTIPLY);
    } else if (holds(address, DIVIDE_BYTES)) {
      return Optional.of(Routine.DIVIDE);
    }
    return Optional.ofNullable(started.routines().get(address));
  }

  private boolean holds(int address, byte[] code) {
    return address % 2 == 0
        && image.contains(address, code.length)
        && image.bytesAt(address, code.length).equals(ByteBuffer.wrap(code))
        && image.fixupsTouching(address, code.length).isEmpty();
  }
}
