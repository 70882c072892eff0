package precert.emulator;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Works out the memory that Linux would give an ELF file, or why it would refuse the file. */
final class ElfReader {
  private static final int MAGIC = 0x7F454C46;
  private static final int HEADER_SIZE = 52;
  private static final int PROGRAM_HEADER_SIZE = 32;
  private static final int MAX_PROGRAM_HEADERS = Page.SIZE / PROGRAM_HEADER_SIZE;
  private static final int ET_EXEC = 2;
  private static final int EM_68K = 4;
  private static final int PT_LOAD = 1;
  private static final int PT_INTERP = 3;

  /** Every executable that the checker accepts fits. A page takes room only once it is touched. */
  private static final int MAX_MEMORY_MIB = 1024;

  private final ByteBuffer file;

  ElfReader(byte[] bytes) {
    this.file = ByteBuffer.wrap(bytes);
  }

  static boolean hasMagic(byte[] bytes) {
    return bytes.length >= 4 && ByteBuffer.wrap(bytes).getInt(0) == MAGIC;
  }

  Executable read() throws InvalidExecutableException {
    require(hasMagic(file.array()), "not an ELF file");
    require(file.limit() >= HEADER_SIZE, "the ELF header is cut short");
    require(file.get(4) == 1 && file.get(5) == 2, "not a 32-bit big-endian ELF file");
    require(file.getChar(18) == EM_68K, "not a program for the 68000");
    require(file.getChar(16) == ET_EXEC, "not an executable with fixed addresses");
    return new Executable(
        new ElfImage(file.getInt(24), segments()), new SymbolTable(ElfSymbols.read(file)));
  }

  private List<Segment> segments() throws InvalidExecutableException {
    long table = unsigned(28);
    int count = file.getChar(44);
    require(file.getChar(42) == PROGRAM_HEADER_SIZE, "the program headers have the wrong size");
    require(count <= MAX_PROGRAM_HEADERS, "there are too many program headers");
    require(
        table + (long) count * PROGRAM_HEADER_SIZE <= file.limit(),
        "the program headers lie beyond the end of the file");
    List<Segment> segments = new ArrayList<>();
    long total = 0;
    for (int number = 0; number < count; number++) {
      int header = (int) table + number * PROGRAM_HEADER_SIZE;
      require(file.getInt(header) != PT_INTERP, "dynamically linked; only static executables run");
      if (file.getInt(header) == PT_LOAD) {
        Segment segment = segment(header, number);
        segments.add(segment);
        total += segment.end() - segment.start();
      }
    }
    require(total > 0, "there is no segment to load");
    require(
        total <= MAX_MEMORY_MIB << 20, "the segments need more than " + MAX_MEMORY_MIB + " MiB");
    return segments;
  }

  private Segment segment(int header, int number) throws InvalidExecutableException {
    long offset = unsigned(header + 4);
    long address = unsigned(header + 8);
    long fileSize = unsigned(header + 16);
    long memorySize = unsigned(header + 20);
    int permissions = file.getInt(header + 24) & (Segment.READ | Segment.WRITE | Segment.EXECUTE);
    require(fileSize <= memorySize, number, "is larger in the file than in memory");
    require(
        address + memorySize <= StackLayout.GAP_START,
        number,
        "reaches the addresses of the stack");
    long start = address & -Page.SIZE;
    if (fileSize == 0) {
      return Segment.zeroed(
          start, memorySize == 0 ? start : roundUp(address + memorySize), permissions);
    }
    require(offset + fileSize <= file.limit(), number, "lies beyond the end of the file");
    require(
        (offset - address) % Page.SIZE == 0,
        number,
        "starts at different places in a page in the file and in memory");
    // Linux maps whole pages of the file, and clears the last one's tail only for zeroed data.
    int from = (int) offset & -Page.SIZE;
    long to =
        fileSize < memorySize
            ? offset + fileSize
            : Math.min(roundUp(offset + fileSize), file.limit());
    return new Segment(
        start, roundUp(address + memorySize), permissions, file.slice(from, (int) to - from));
  }

  private static long roundUp(long address) {
    return (address + Page.SIZE - 1) & -Page.SIZE;
  }

  private long unsigned(int offset) {
    return Integer.toUnsignedLong(file.getInt(offset));
  }

  private static void require(boolean condition, String reason) throws InvalidExecutableException {
    if (!condition) {
      throw new InvalidExecutableException(reason);
    }
  }

  private static void require(boolean condition, int segment, String reason)
      throws InvalidExecutableException {
    if (!condition) {
      throw new InvalidExecutableException("segment " + segment + " " + reason);
    }
  }
}
