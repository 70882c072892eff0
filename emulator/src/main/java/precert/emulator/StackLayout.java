package precert.emulator;

/** Where the stack is: 8 MiB at the top of a Linux process's memory, above an unmapped gap. */
final class StackLayout {
  static final int SIZE = 8 << 20;
  static final long TOP = 0xF000_0000L;
  static final long BOTTOM = TOP - SIZE;
  static final long GAP_START = BOTTOM - (128 << 20);

  /**
   * The first stack pointer. The zeros above it are an argument count of 0 and empty lists of
   * arguments, environment variables and auxiliary values.
   */
  static final int START = (int) (TOP - 32);

  private StackLayout() {}

  static Segment segment() {
    return Segment.zeroed(BOTTOM, TOP, Segment.READ | Segment.WRITE);
  }

  static boolean isOverflow(int address) {
    long unsigned = Integer.toUnsignedLong(address);
    return GAP_START <= unsigned && unsigned < BOTTOM;
  }
}
