package precert.emulator;

/** What a file of some kind says should be in memory. */
sealed interface Image permits ElfImage, RelocatableImage, RomImage {
  int entry();

  Code code();

  /** The same, known to tools as if its text lay at this address, if it may lie anywhere. */
  default Image nominallyAt(int address) {
    return this;
  }

  Environment environment(Host host);
}
