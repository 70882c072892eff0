package precert.emulator;

import java.nio.ByteBuffer;

/**
 * A run of whole pages.
 *
 * @param start the first address
 * @param end the address after the last
 * @param permissions the ELF flags
 * @param contents the bytes from {@code start} on; zeros follow them
 */
record Segment(long start, long end, int permissions, ByteBuffer contents) {
  static final int EXECUTE = 1;
  static final int WRITE = 2;
  static final int READ = 4;

  static Segment zeroed(long start, long end, int permissions) {
    return new Segment(start, end, permissions, ByteBuffer.allocate(0));
  }

  boolean contains(long address) {
    return start <= address && address < end;
  }

  /** A fresh copy of the page that starts at {@code address}. */
  Page page(long address) {
    Page page = new Page((permissions & WRITE) != 0, (permissions & EXECUTE) != 0);
    long offset = address - start;
    if (offset < contents.limit()) {
      contents.get(
          (int) offset, page.bytes, 0, (int) Math.min(Page.SIZE, contents.limit() - offset));
    }
    return page;
  }
}
