package precert.emulator;

/** The Linux signals that can end a run. */
enum Signal {
  ILL(4),
  TRAP(5),
  BUS(7),
  FPE(8),
  SEGV(11),
  PIPE(13),
  XCPU(24),
  IO(29),
  SYS(31);

  private final int number;

  Signal(int number) {
    this.number = number;
  }

  /** The status that a shell shows for a process that this signal ended. */
  int status() {
    return 128 + number;
  }
}
