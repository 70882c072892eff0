package precert.emulator;

/** Something on the bus that is not memory. It sees a long word as two words, as on a 68000. */
interface Device {
  boolean answers(int address);

  int read(int address, Size size);

  void write(int address, Size size, int value);

  /** Addresses at which nothing is modelled: they read as 0, and a write does nothing. */
  record Idle(Board.Range range) implements Device {
    @Override
    public boolean answers(int address) {
      return range.contains(address);
    }

    @Override
    public int read(int address, Size size) {
      return 0;
    }

    @Override
    public void write(int address, Size size, int value) {}
  }
}
