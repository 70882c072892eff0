package precert.emulator;

/** What lies around the processor in one run: memory, and a system or a board's devices. */
interface Environment {
  Memory memory();

  /** Gives the processor the registers with which the program starts. */
  void start(Processor processor);

  /** Answers a {@code trap}, or throws a {@link Halt}. */
  void trap(int number, Processor processor);

  /** Whether the program may set the status register and stop the processor. */
  default boolean isSupervisor() {
    return false;
  }

  /** Leads the processor to the program's own handler of a fault, and says whether it has one. */
  default boolean handles(FaultKind fault, Processor processor) {
    return false;
  }

  /** What to add to the address of an instruction to get the one by which tools know it. */
  default int toNominal() {
    return 0;
  }

  /** Closes the files that the program left open. */
  default void end() {}
}
