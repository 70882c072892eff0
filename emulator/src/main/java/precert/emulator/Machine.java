package precert.emulator;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A 68000 and its memory, open to inspection, for running code a piece at a time. */
public final class Machine {
  /** Where {@link #call} has a routine return to. No executable can have code there. */
  private static final int RETURN_ADDRESS = 0xFFFF_FFF0;

  private final Memory memory;
  private final SymbolTable symbols;
  private final Environment environment;
  private final Processor processor;

  private Machine(Environment environment, SymbolTable symbols) {
    this.memory = environment.memory();
    this.symbols = symbols;
    this.environment = environment;
    this.processor = new Processor(environment);
    environment.start(processor);
  }

  /** A program that is about to run its first instruction. */
  public static Machine of(Executable executable, Host host) {
    return new Machine(executable.environment(host), executable.symbols());
  }

  /** A machine whose whole 32-bit address space is zeroed, writable and executable. */
  public static Machine bare() {
    return withAddressBits(32);
  }

  /** Like {@link #bare}, but blind to the top byte of an address, as the chip's 24-bit bus is. */
  public static Machine bareWith24BitBus() {
    return withAddressBits(Memory.BUS_BITS);
  }

  private static Machine withAddressBits(int bits) {
    Segment all = Segment.zeroed(0, 1L << bits, Segment.ALL);
    Linux linux = new Linux(new Memory(List.of(all), bits), 0, Host.silent());
    return new Machine(linux, new SymbolTable(List.of()));
  }

  /** The value of d0 to d7. */
  public int dataRegister(int number) {
    return processor.operands.get(Objects.checkIndex(number, 8));
  }

  /** Sets one of d0 to d7. */
  public void setDataRegister(int number, int value) {
    processor.operands.set(Objects.checkIndex(number, 8), value);
  }

  /** The value of a0 to a7, the last of which is the stack pointer. */
  public int addressRegister(int number) {
    return processor.operands.get(Operand.A0 + Objects.checkIndex(number, 8));
  }

  /** Sets one of a0 to a7. */
  public void setAddressRegister(int number, int value) {
    processor.operands.set(Operand.A0 + Objects.checkIndex(number, 8), value);
  }

  /** The condition codes: X, N, Z, V and C in bits 4 to 0. */
  public int ccr() {
    return processor.alu.ccr();
  }

  /** Sets the condition codes. */
  public void setCcr(int value) {
    processor.alu.setCcr(value);
  }

  /** The address of the next instruction. */
  public int pc() {
    return processor.pc();
  }

  /** Chooses the next instruction. */
  public void setPc(int address) {
    processor.setPc(address);
  }

  /** The cycles that have passed since the machine was made. */
  public long cycles() {
    return processor.cycles();
  }

  /** A copy of some mapped memory. */
  public byte[] read(int address, int length) {
    requireMapped(address, length);
    return memory.copyOut(address, length);
  }

  /** Changes mapped memory, even where the program cannot. */
  public void write(int address, byte[] bytes) {
    requireMapped(address, bytes.length);
    memory.copyIn(address, bytes, bytes.length);
  }

  private void requireMapped(int address, int length) {
    if (memory.accessible(address, length, false) < length) {
      throw new IllegalArgumentException("unmapped memory near 0x" + Integer.toHexString(address));
    }
  }

  /** Executes one instruction. The result is empty if the program can go on. */
  public Optional<Outcome> step() {
    try {
      processor.step();
      return Optional.empty();
    } catch (Halt halt) {
      return ending(halt);
    }
  }

  /** Nothing, if the program has a handler of its own and is now there. */
  private Optional<Outcome> ending(Halt halt) {
    try {
      if (halt.faultKind().filter(kind -> environment.handles(kind, processor)).isPresent()) {
        return Optional.empty();
      }
    } catch (Halt second) {
      return Optional.of(outcome(second));
    }
    return Optional.of(outcome(halt));
  }

  private Outcome outcome(Halt halt) {
    return halt.outcome(processor.current(), nominalCurrent(), symbols);
  }

  private int nominalCurrent() {
    return processor.current() + environment.toNominal();
  }

  /**
   * Pushes a return address and runs the routine at {@code address} for at most about {@code
   * cycleLimit} cycles. The result is empty if the routine returned.
   */
  public Optional<Outcome> call(int address, long cycleLimit) {
    long start = cycles();
    setPc(address);
    try {
      processor.operands.push(RETURN_ADDRESS);
      while (pc() != RETURN_ADDRESS) {
        if (cycles() - start >= cycleLimit) {
          return Optional.of(new Outcome.CycleLimit());
        }
        processor.step();
      }
      return Optional.empty();
    } catch (Halt halt) {
      return Optional.of(outcome(halt));
    }
  }

  /** Runs from the program counter to the end, and closes the files that the program left open. */
  public RunResult run(RunOptions options) {
    Profile profile = new Profile();
    Optional<Outcome> outcome = Optional.empty();
    try {
      while (outcome.isEmpty()) {
        outcome = runUntilHalt(options, profile);
      }
    } finally {
      environment.end();
    }
    return new RunResult(
        outcome.get(),
        cycles(),
        processor.deepestStack(),
        options.profiled() ? profile.byAddress() : Collections.emptySortedMap());
  }

  private Optional<Outcome> runUntilHalt(RunOptions options, Profile profile) {
    try {
      if (options.profiled()) {
        runProfiled(options.cycleLimit(), profile);
      } else {
        runPlain(options.cycleLimit());
      }
      return Optional.of(new Outcome.CycleLimit());
    } catch (Halt halt) {
      return ending(halt);
    }
  }

  private void runPlain(long limit) {
    while (processor.cycles() < limit) {
      processor.step();
    }
  }

  private void runProfiled(long limit, Profile profile) {
    while (cycles() < limit) {
      long before = cycles();
      try {
        processor.step();
      } finally {
        profile.add(nominalCurrent(), cycles() - before);
      }
    }
  }
}
