package precert.emulator;

import java.util.Optional;

/** Unwinds the processor when a run ends, so that no instruction has to test for that. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Outcome outcome;

  Halt(Outcome outcome) {
    super(null, null, false, false);
    this.outcome = outcome;
  }

  /** A fault whose instruction and procedure {@link #outcome} will fill in. */
  static Halt fault(FaultKind kind, int address) {
    return new Halt(new Outcome.Fault(kind, address, address, Optional.empty()));
  }

  Optional<FaultKind> faultKind() {
    return outcome instanceof Outcome.Fault fault ? Optional.of(fault.kind()) : Optional.empty();
  }

  /** Takes the address of the instruction, and that by which tools know it. */
  Outcome outcome(int actual, int pc, SymbolTable symbols) {
    if (outcome instanceof Outcome.Fault fault) {
      int address = fault.address() == actual ? pc : fault.address();
      return new Outcome.Fault(fault.kind(), address, pc, symbols.at(pc).map(Symbol::name));
    }
    return outcome;
  }
}
