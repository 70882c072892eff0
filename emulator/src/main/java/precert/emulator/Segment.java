package precert.emulator;

import java.nio.ByteBuffer;

/**
 * A run of addresses that have memory.
 *
 * @param start the first address
 * @param end the address after the last
 * @param permissions the ELF flags
 * @param contents the bytes from {@code start} on
 * @param isNoisy whether arbitrary bytes follow those, and not zeros
 */
record Segment(long start, long end, int permissions, ByteBuffer contents, boolean isNoisy) {
  static final int EXECUTE = 1;
  static final int WRITE = 2;
  static final int READ = 4;
  static final int ALL = READ | WRITE | EXECUTE;

  Segment(long start, long end, int permissions, ByteBuffer contents) {
    this(start, end, permissions, contents, false);
  }

  static Segment zeroed(long start, long end, int permissions) {
    return new Segment(start, end, permissions, ByteBuffer.allocate(0));
  }

  /** RAM that nothing has cleared. */
  static Segment noisy(long start, long end) {
    return new Segment(start, end, ALL, ByteBuffer.allocate(0), true);
  }

  Segment with(ByteBuffer other) {
    return new Segment(start, end, permissions, other, isNoisy);
  }

  boolean allows(int permission) {
    return (permissions & permission) != 0;
  }

  boolean contains(long address) {
    return start <= address && address < end;
  }

  /** Writes its share of the zeroed page that starts at {@code address}. */
  void fill(Page page, long address) {
    long from = Math.max(start, address);
    long to = Math.min(end, address + Page.SIZE);
    for (long at = from; isNoisy && at < to; at++) {
      page.bytes[(int) (at - address)] = (byte) Noise.word(at);
    }
    long given = Math.min(to, start + contents.limit()) - from;
    if (given > 0) {
      contents.get((int) (from - start), page.bytes, (int) (from - address), (int) given);
    }
  }
}
