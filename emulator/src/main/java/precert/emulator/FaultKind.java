package precert.emulator;

/** The ways in which a program can fault, each with the signal that Linux sends for it. */
public enum FaultKind {
  ADDRESS_ERROR("word access to an odd address", Signal.BUS),
  UNMAPPED_MEMORY("access to unmapped memory", Signal.SEGV),
  READ_ONLY_MEMORY("write to read-only memory", Signal.SEGV),
  NOT_EXECUTABLE("execution of non-executable memory", Signal.SEGV),
  STACK_OVERFLOW("stack overflow", Signal.SEGV),
  ILLEGAL_INSTRUCTION("illegal instruction", Signal.ILL),
  PRIVILEGED_INSTRUCTION("privileged instruction", Signal.ILL),
  UNKNOWN_TRAP("unknown trap", Signal.ILL),
  BREAKPOINT("breakpoint trap", Signal.TRAP),
  DIVISION_BY_ZERO("division by zero", Signal.FPE),
  BOUNDS_TRAP("chk out of bounds", Signal.FPE),
  OVERFLOW_TRAP("trapv on overflow", Signal.FPE);

  private final String description;
  private final Signal signal;

  FaultKind(String description, Signal signal) {
    this.description = description;
    this.signal = signal;
  }

  /** A few words for a report. */
  public String description() {
    return description;
  }

  /** The exit status that a shell would show: 128 plus the signal's number. */
  public int status() {
    return signal.status();
  }
}
