package precert.emulator;

/** The ways in which a program can fault, each with the signal that Linux would send for it. */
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
  OVERFLOW_TRAP("trapv on overflow", Signal.FPE),
  DEVICE_MISUSED("misuse of the device", Signal.BUS),
  CONSOLE_FAILED("input or output was lost by the device", Signal.IO),
  SYSTEM_MISUSED("unknown or wrong call of the system", Signal.SYS),
  NOT_GIVEN_BACK("a file or library still open on the return to the shell", Signal.SYS);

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
