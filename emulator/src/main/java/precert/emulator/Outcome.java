package precert.emulator;

import java.util.Locale;
import java.util.Optional;

/** How a run ended. */
public sealed interface Outcome {
  /** The exit status that a shell would show. */
  int status();

  /**
   * The program ended itself. On a board it may have done so with {@code stop}, and its status in
   * d1.
   *
   * @param status its argument modulo 256
   */
  record Exited(int status) implements Outcome {}

  /**
   * The program did something for which Linux would kill it, or that would crash another machine.
   *
   * @param kind what it did
   * @param address the address that it could not use, or else that of the instruction
   * @param pc the address of the instruction; after a jump to a bad address, that of the jump
   * @param procedure the name of the symbol that covers {@code pc}
   */
  record Fault(FaultKind kind, int address, int pc, Optional<String> procedure) implements Outcome {
    @Override
    public int status() {
      return kind.status();
    }

    /**
     * One line for a user, such as {@code stack overflow at 0xef7ffffc in walk (pc 0x00010032)}.
     */
    public String message() {
      return kind.description()
          + String.format(Locale.ROOT, " at 0x%08x", address)
          + procedure.map(name -> " in " + name).orElse("")
          + (pc == address ? "" : String.format(Locale.ROOT, " (pc 0x%08x)", pc));
    }
  }

  /** The program wrote to a standard stream that nobody reads any more. Shells say nothing. */
  record OutputClosed() implements Outcome {
    @Override
    public int status() {
      return Signal.PIPE.status();
    }
  }

  /** The program was still running when it reached the limit on cycles. */
  record CycleLimit() implements Outcome {
    @Override
    public int status() {
      return Signal.XCPU.status();
    }
  }
}
