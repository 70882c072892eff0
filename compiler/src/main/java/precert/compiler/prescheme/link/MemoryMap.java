package precert.compiler.prescheme.link;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import precert.certificates.SystemLayer;
import precert.compiler.diagnostic.Source;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Label;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Primitive;

/**
 * The addresses that are fixed before any code exists, so that code can treat them as constants.
 * The data are the cells, the heap and then the stack. A relocatable program has nominal addresses:
 * its text ends, with the strings, where its data begin.
 */
public final class MemoryMap {
  /** The bytes above the stack that belong to the runtime. */
  static final int ABOVE_STACK = 8;

  static final int LINUX_TEXT = 0x10000;
  static final int MOST_TEXT = 15 << 20;

  private static final int LINUX_END = 0x40000000;
  private static final int SYSTEM_DATA = 0x1000000;

  /** On Linux, the code of a small program reaches data here from the program counter. */
  private static final int COMPACT_DATA = LINUX_TEXT + (16 << 10);

  /** What a PAL instruction seldom comes to, on average over a program. */
  private static final int BYTES_FOR_INSTRUCTION = 2;

  /** All that the bus of an ST or an Amiga leaves for RAM. */
  private static final int MOST_RAM = 14 << 20;

  // With both defaults, a program still fits a machine of 1 MiB.
  private static final int SYSTEM_HEAP = 512 << 10;
  private static final int SYSTEM_STACK = 256 << 10;
  private static final int LINUX_HEAP = 64 << 20;

  private final Target target;
  private final Optional<Board> board;
  private final SortedMap<Integer, Integer> strings = new TreeMap<>();
  private final ByteArrayOutputStream stringBytes = new ByteArrayOutputStream();
  private final Map<Pinned, Label> routines = new EnumMap<>(Pinned.class);
  private final int definedVariables;

  /** The numbers of the cells that exist, in ascending order. */
  private final List<Integer> cells;

  private final boolean isCompact;
  private final boolean allocates;
  private final int stringsStart;
  private final int heap;
  private final int heapEnd;

  /** The code of a program that seemed small has run into its data. */
  public static final class Crowded extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** If it may be compact and the program seems small, linking may find it {@link Crowded}. */
  public MemoryMap(Target target, PalProgram program, int scratchCells, boolean mayBeCompact) {
    this.target = target;
    board =
        layer() == SystemLayer.BOARD
            ? Optional.of(Board.read(new Source("the board", target.platform().board())))
            : Optional.empty();
    for (Map.Entry<Integer, String> string : program.strings().entrySet()) {
      strings.put(string.getKey(), stringBytes.size());
      byte[] bytes = string.getValue().getBytes(StandardCharsets.UTF_8);
      stringBytes.writeBytes(Arrays.copyOf(bytes, (bytes.length + 4) & -4));
    }
    long guess = stringBytes.size() + (long) BYTES_FOR_INSTRUCTION * program.code().size();
    isCompact = mayBeCompact && layer() == SystemLayer.LINUX && guess < COMPACT_DATA - LINUX_TEXT;
    stringsStart = relocatable() ? data() - stringBytes.size() : afterHeaders();
    strings.replaceAll((number, offset) -> stringsStart + offset);
    definedVariables = program.definedNames().size();
    allocates = program.code().stream().anyMatch(MemoryMap::asksForHeapEnd);
    cells = cellsUsed(program, scratchCells);
    heap = data() + 4 * cells.size();
    heapEnd = placeHeapEnd();
  }

  private static List<Integer> cellsUsed(PalProgram program, int scratchCells) {
    SortedSet<Integer> used = new TreeSet<>();
    for (Instruction instruction : program.code()) {
      if (instruction instanceof Instruction.FetchDefined fetch) {
        used.add(fetch.variable());
      } else if (instruction instanceof Instruction.AssignDefined assign) {
        used.add(assign.variable());
      }
    }
    for (int index = 0; index < scratchCells; index++) {
      used.add(program.definedNames().size() + index);
    }
    return List.copyOf(used);
  }

  private static boolean asksForHeapEnd(Instruction instruction) {
    return instruction instanceof Instruction.Apply apply
        && apply.primitive() == Primitive.HEAP_END;
  }

  private int afterHeaders() {
    return board
        .map(it -> it.rom() + Board.VECTOR_BYTES + (int) wholeWords(it.headerBytes().length))
        .orElse(LINUX_TEXT + ElfWriter.HEADER_BYTES);
  }

  private int placeHeapEnd() {
    long start = (long) heap + layer().reservedBytes();
    long end =
        start
            + (target.heap().isPresent()
                ? wholeWords(target.heap().getAsInt())
                : defaultHeap(start));
    if (layer() == SystemLayer.LINUX && end >= LINUX_END) {
      throw new TargetException(
          "the heap has %,d bytes, but Linux has room for %,d", end - start, LINUX_END - 4 - start);
    } else if (end - data() > MOST_RAM + (1 << 24) && layer() != SystemLayer.LINUX) {
      throw tooLittleRam(end, 0, 0);
    }
    return (int) end;
  }

  /** On a board, the heap has what a stack of the given size, or a quarter of the RAM, leaves. */
  private long defaultHeap(long start) {
    if (!allocates) {
      return 0;
    } else if (board.isEmpty()) {
      return layer() == SystemLayer.LINUX ? LINUX_HEAP : SYSTEM_HEAP;
    }
    int stack = target.stack().orElse(Math.min(board.get().ramSize() / 4, SYSTEM_STACK));
    return Math.max(0, board.get().ramEnd() - start - margins() - wholeWords(stack));
  }

  /** The stack's top, for a program with this use of it and so much text. */
  int placeStack(StackUse use, int textBytes) {
    long room = ramEnd(textBytes) - heapEnd - margins();
    long least = use.leastBytes();
    long usual = !use.isRecursive() ? least : board.isPresent() ? room : SYSTEM_STACK;
    long size =
        target.stack().isPresent() ? wholeWords(target.stack().getAsInt()) : Math.max(least, usual);
    if (size < least) {
      throw new TargetException(
          use.isRecursive()
              ? "the stack has %,d bytes, but the program needs at least %,d, and more as it recurses"
              : "the stack has %,d bytes, but the program needs %,d",
          size,
          least);
    } else if (size > room) {
      throw tooLittleRam(heapEnd, size, textBytes);
    }
    return stackBottom() + (int) size;
  }

  private long ramEnd(int textBytes) {
    return board.map(Board::ramEnd).orElse(data() + MOST_RAM - textBytes);
  }

  private TargetException tooLittleRam(long endOfHeap, long stack, int textBytes) {
    long room = board.map(Board::ramSize).orElse(MOST_RAM);
    long needed = room + endOfHeap + margins() + stack - ramEnd(textBytes);
    long heapBytes = endOfHeap - heap - layer().reservedBytes();
    return new TargetException(
        "the program needs %,d bytes of RAM (%,d of heap, %,d of stack and %,d besides),"
            + " but the machine has at most %,d",
        needed, heapBytes, stack, needed - heapBytes - stack, room);
  }

  int stackBottom() {
    return heapEnd + margins() - ABOVE_STACK;
  }

  /** What the runtime, the system and exceptions may use on either side of the stack. */
  private int margins() {
    return ABOVE_STACK
        + switch (layer()) {
          case LINUX -> 0;
          case ATARI -> 256;
          case AMIGA -> 512;
          case BOARD -> 32;
        };
  }

  static long wholeWords(long bytes) {
    return (bytes + 3) & -4;
  }

  /** The address of a word among the cells of a small program for Linux. */
  public static int cell(int index) {
    return COMPACT_DATA + 4 * index;
  }

  boolean isCompact() {
    return isCompact;
  }

  public int cellAddress(int number) {
    return data() + 4 * Objects.checkIndex(Collections.binarySearch(cells, number), cells.size());
  }

  /** Whether a word at this address would overlap a cell. */
  public boolean isCell(int address) {
    return address > data() - 4 && address < heap;
  }

  List<Integer> cells() {
    return cells;
  }

  /** The number of a cell that belongs to no defined variable. */
  public int scratchCell(int index) {
    return definedVariables + index;
  }

  public int heap() {
    return heap;
  }

  public int heapEnd() {
    return heapEnd;
  }

  public int string(int number) {
    return Objects.requireNonNull(strings.get(number));
  }

  public Target target() {
    return target;
  }

  /** Whether every address here is nominal, so that the loader adds {@code image} to it. */
  public boolean relocatable() {
    return layer() == SystemLayer.ATARI || layer() == SystemLayer.AMIGA;
  }

  /** A label for an address of the program's own, so that an immediate can be relocated. */
  public Label at(int address) {
    Label label = new Label();
    label.setName("0x" + Integer.toHexString(address));
    label.setAddress(address);
    return label;
  }

  /** An address of the program's own, as an operand. */
  public EffectiveAddress immediate(int address) {
    return relocatable()
        ? new EffectiveAddress.AddressOf(at(address))
        : new EffectiveAddress.Immediate(address);
  }

  public Label multiply() {
    return routine(Pinned.MULTIPLY);
  }

  public Label divide() {
    return routine(Pinned.DIVIDE);
  }

  Label routine(Pinned routine) {
    Label label = routines.computeIfAbsent(routine, unused -> new Label());
    label.setName(routine.label());
    return label;
  }

  SystemLayer layer() {
    return target.platform().layer();
  }

  Optional<Board> board() {
    return board;
  }

  /** Where RAM lies at address 0, the vectors come first. */
  int data() {
    return board
        .map(it -> it.ram() == 0 ? Board.VECTOR_BYTES : it.ram())
        .orElse(isCompact ? COMPACT_DATA : SYSTEM_DATA);
  }

  SortedMap<Integer, Integer> strings() {
    return strings;
  }

  int stringsStart() {
    return stringsStart;
  }

  byte[] stringBytes() {
    return stringBytes.toByteArray();
  }

  int afterStrings() {
    return stringsStart + stringBytes.size();
  }
}
