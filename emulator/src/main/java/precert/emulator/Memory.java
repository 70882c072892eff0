package precert.emulator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A big-endian address space whose pages come into being when they are first touched. */
final class Memory {
  /** The address lines of a 68000. */
  static final int BUS_BITS = 24;

  private static final int TABLE_BITS = 10;
  private static final int TABLE_SIZE = 1 << TABLE_BITS;
  private static final int OFFSET_MASK = Page.SIZE - 1;

  private final List<Segment> segments;
  private final int addressMask;
  private final @Nullable Table[] tables = new Table[TABLE_SIZE];
  private List<Device> devices = List.of();

  private static final class Table {
    final @Nullable Page[] pages = new Page[TABLE_SIZE];
  }

  /** Where segments share a page, the later one has it. */
  Memory(List<Segment> segments, int addressBits) {
    this.segments = segments;
    this.addressMask = -1 >>> (Integer.SIZE - addressBits);
  }

  /** Where there is no memory, the first of these that answers has the address. */
  void attach(List<Device> attached) {
    devices = List.copyOf(attached);
  }

  /** Whether the address has no bits that the bus ignores. */
  boolean isCanonical(int address) {
    return (address & addressMask) == address;
  }

  /** The value at an address. Bits beyond {@code size} mean nothing. */
  int read(int address, Size size) {
    if (size != Size.BYTE) {
      requireEven(address);
    }
    int offset = address & OFFSET_MASK;
    Page page = find(address);
    if (page == null || page.divided || offset + size.bytes > Page.SIZE) {
      return readByBusCycles(address, size);
    } else if (size == Size.BYTE) {
      return page.bytes[offset];
    }
    int high = word(page.bytes, offset);
    return size == Size.WORD ? high : (high << 16) | word(page.bytes, offset + 2);
  }

  private int readByBusCycles(int address, Size size) {
    if (size == Size.LONG) {
      int high = readByBusCycles(address, Size.WORD);
      return (high << 16) | (readByBusCycles(address + 2, Size.WORD) & 0xFFFF);
    } else if (segmentAt(address) == null) {
      return device(address).read(address & addressMask, size);
    }
    byte[] bytes = page(address).bytes;
    return size == Size.BYTE ? bytes[address & OFFSET_MASK] : word(bytes, address & OFFSET_MASK);
  }

  private static int word(byte[] bytes, int offset) {
    return ((bytes[offset] & 0xFF) << 8) | (bytes[offset + 1] & 0xFF);
  }

  void write(int address, Size size, int value) {
    if (size != Size.BYTE) {
      requireEven(address);
    }
    int offset = address & OFFSET_MASK;
    Page page = find(address);
    if (page == null || page.divided || !page.writable || offset + size.bytes > Page.SIZE) {
      writeByBusCycles(address, size, value);
    } else {
      store(page, offset, size, value);
    }
  }

  private void writeByBusCycles(int address, Size size, int value) {
    Segment segment = segmentAt(address);
    if (size == Size.LONG) {
      writeByBusCycles(address, Size.WORD, value >> 16);
      writeByBusCycles(address + 2, Size.WORD, value);
    } else if (segment == null) {
      device(address).write(address & addressMask, size, value & size.mask);
    } else if (segment.allows(Segment.WRITE)) {
      store(page(address), address & OFFSET_MASK, size, value);
    } else {
      throw Halt.fault(FaultKind.READ_ONLY_MEMORY, address);
    }
  }

  private Device device(int address) {
    for (Device device : devices) {
      if (device.answers(address & addressMask)) {
        return device;
      }
    }
    throw unmapped(address);
  }

  private static void store(Page page, int offset, Size size, int value) {
    byte[] bytes = page.bytes;
    if (size == Size.LONG) {
      putWord(bytes, offset, value >> 16);
      putWord(bytes, offset + 2, value);
    } else if (size == Size.WORD) {
      putWord(bytes, offset, value);
    } else {
      bytes[offset] = (byte) value;
    }
    page.changed(offset, size.bytes);
  }

  private static void putWord(byte[] bytes, int offset, int value) {
    bytes[offset] = (byte) (value >> 8);
    bytes[offset + 1] = (byte) value;
  }

  /** A word of an instruction, zero-extended. */
  int fetch(int address) {
    return word(codePage(address).bytes, address & OFFSET_MASK);
  }

  Page codePage(int address) {
    requireEven(address);
    Page page = page(address);
    Segment segment = page.divided ? segmentAt(address) : null;
    if (!page.executable && (segment == null || !segment.allows(Segment.EXECUTE))) {
      throw Halt.fault(FaultKind.NOT_EXECUTABLE, address);
    }
    return page;
  }

  /** How many of the {@code length} bytes from {@code address} can be reached without a fault. */
  int accessible(int address, int length, boolean forWriting) {
    long reached = 0;
    while (reached < length) {
      int next = address + (int) reached;
      Segment segment = segmentAt(next);
      if (segment == null || (forWriting && !segment.allows(Segment.WRITE))) {
        return (int) reached;
      }
      reached += Math.min(Page.SIZE - (next & OFFSET_MASK), segment.end() - onBus(next));
    }
    return length;
  }

  byte[] copyOut(int address, int length) {
    byte[] bytes = new byte[length];
    for (int done = 0; done < length; ) {
      int offset = (address + done) & OFFSET_MASK;
      int count = Math.min(length - done, Page.SIZE - offset);
      System.arraycopy(page(address + done).bytes, offset, bytes, done, count);
      done += count;
    }
    return bytes;
  }

  /** Stores the first {@code length} bytes, even into pages that the program cannot write. */
  void copyIn(int address, byte[] bytes, int length) {
    for (int done = 0; done < length; ) {
      int offset = (address + done) & OFFSET_MASK;
      int count = Math.min(length - done, Page.SIZE - offset);
      Page page = page(address + done);
      System.arraycopy(bytes, done, page.bytes, offset, count);
      page.changed(offset, count);
      done += count;
    }
  }

  private static void requireEven(int address) {
    if ((address & 1) != 0) {
      throw Halt.fault(FaultKind.ADDRESS_ERROR, address);
    }
  }

  private Page page(int address) {
    Page page = find(address);
    if (page == null) {
      throw unmapped(address);
    }
    return page;
  }

  private Halt unmapped(int address) {
    boolean overflows = StackLayout.isOverflow(address & addressMask);
    return Halt.fault(overflows ? FaultKind.STACK_OVERFLOW : FaultKind.UNMAPPED_MEMORY, address);
  }

  private long onBus(int address) {
    return Integer.toUnsignedLong(address & addressMask);
  }

  private @Nullable Segment segmentAt(int address) {
    for (int index = segments.size() - 1; index >= 0; index--) {
      Segment segment = segments.get(index);
      if (segment.contains(onBus(address))) {
        return segment.permissions() == 0 ? null : segment;
      }
    }
    return null;
  }

  private @Nullable Page find(int address) {
    int number = (address & addressMask) >>> Page.BITS;
    Table table = tables[number >>> TABLE_BITS];
    Page page = table == null ? null : table.pages[number & (TABLE_SIZE - 1)];
    return page != null ? page : create(number);
  }

  private @Nullable Page create(int number) {
    Page page = fresh((long) number << Page.BITS);
    if (page == null) {
      return null;
    }
    Table table = tables[number >>> TABLE_BITS];
    if (table == null) {
      table = new Table();
      tables[number >>> TABLE_BITS] = table;
    }
    table.pages[number & (TABLE_SIZE - 1)] = page;
    return page;
  }

  private @Nullable Page fresh(long address) {
    Segment owner = segmentAt((int) address);
    if (owner != null && owner.contains(address + Page.SIZE - 1)) {
      Page page = new Page(owner.allows(Segment.WRITE), owner.allows(Segment.EXECUTE), false);
      owner.fill(page, address);
      return page;
    }
    Page page = null;
    for (Segment segment : segments) {
      long shared =
          Math.min(segment.end(), address + Page.SIZE) - Math.max(segment.start(), address);
      if (shared > 0 && shared < Page.SIZE) {
        page = page == null ? new Page(false, false, true) : page;
        segment.fill(page, address);
      }
    }
    return page;
  }
}
