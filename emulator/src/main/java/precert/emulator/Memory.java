package precert.emulator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A big-endian address space whose pages come into being when they are first touched. */
final class Memory {
  private static final int TABLE_BITS = 10;
  private static final int TABLE_SIZE = 1 << TABLE_BITS;
  private static final int OFFSET_MASK = Page.SIZE - 1;

  private final List<Segment> segments;
  private final int addressMask;
  private final @Nullable Table[] tables = new Table[TABLE_SIZE];

  private static final class Table {
    final @Nullable Page[] pages = new Page[TABLE_SIZE];
  }

  /** Where segments share a page, the later one has it. */
  Memory(List<Segment> segments, int addressBits) {
    this.segments = segments;
    this.addressMask = -1 >>> (Integer.SIZE - addressBits);
  }

  /** Whether the address has no bits that the bus ignores. */
  boolean isCanonical(int address) {
    return (address & addressMask) == address;
  }

  /** The value at an address. Bits beyond {@code size} mean nothing. */
  int read(int address, Size size) {
    int offset = address & OFFSET_MASK;
    if (size == Size.BYTE) {
      return page(address).bytes[offset];
    }
    requireEven(address);
    byte[] bytes = page(address).bytes;
    int high = word(bytes, offset);
    if (size == Size.WORD) {
      return high;
    }
    int low = offset + 2 < Page.SIZE ? word(bytes, offset + 2) : word(page(address + 2).bytes, 0);
    return (high << 16) | low;
  }

  private static int word(byte[] bytes, int offset) {
    return ((bytes[offset] & 0xFF) << 8) | (bytes[offset + 1] & 0xFF);
  }

  void write(int address, Size size, int value) {
    if (size != Size.BYTE) {
      requireEven(address);
    }
    int offset = address & OFFSET_MASK;
    if (offset + size.bytes > Page.SIZE) {
      write(address, Size.WORD, value >> 16);
      write(address + 2, Size.WORD, value);
      return;
    }
    Page page = page(address);
    if (!page.writable) {
      throw Halt.fault(FaultKind.READ_ONLY_MEMORY, address);
    }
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
    if (!page.executable) {
      throw Halt.fault(FaultKind.NOT_EXECUTABLE, address);
    }
    return page;
  }

  /** How many of the {@code length} bytes from {@code address} can be reached without a fault. */
  int accessible(int address, int length, boolean forWriting) {
    long reached = 0;
    while (reached < length) {
      int next = address + (int) reached;
      Page page = find(next);
      if (page == null || (forWriting && !page.writable)) {
        return (int) reached;
      }
      reached += Page.SIZE - (next & OFFSET_MASK);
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

  private static Halt unmapped(int address) {
    return Halt.fault(
        StackLayout.isOverflow(address) ? FaultKind.STACK_OVERFLOW : FaultKind.UNMAPPED_MEMORY,
        address);
  }

  private @Nullable Page find(int address) {
    int number = (address & addressMask) >>> Page.BITS;
    Table table = tables[number >>> TABLE_BITS];
    Page page = table == null ? null : table.pages[number & (TABLE_SIZE - 1)];
    return page != null ? page : create(number);
  }

  private @Nullable Page create(int number) {
    long address = (long) number << Page.BITS;
    Segment owner = null;
    for (Segment segment : segments) {
      if (segment.contains(address)) {
        owner = segment;
      }
    }
    if (owner == null || owner.permissions() == 0) {
      return null;
    }
    Table table = tables[number >>> TABLE_BITS];
    if (table == null) {
      table = new Table();
      tables[number >>> TABLE_BITS] = table;
    }
    Page page = owner.page(address);
    table.pages[number & (TABLE_SIZE - 1)] = page;
    return page;
  }
}
