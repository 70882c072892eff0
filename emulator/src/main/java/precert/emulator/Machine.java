package precert.emulator;

import java.util.ArrayList;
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
  private final SystemCalls systemCalls;
  private final Processor processor;

  private Machine(Memory memory, SymbolTable symbols, Host host) {
    this.memory = memory;
    this.symbols = symbols;
    this.systemCalls = new SystemCalls(memory, host);
    this.processor = new Processor(memory, systemCalls);
    processor.operands.set(Operand.SP, StackLayout.START);
  }

  /** A process that is about to run its first instruction. */
  public static Machine of(Executable executable, Host host) {
    List<Segment> segments = new ArrayList<>(executable.segments());
    segments.add(StackLayout.segment());
    Machine machine = new Machine(new Memory(segments, 32), executable.symbols(), host);
    machine.setPc(executable.entry());
    return machine;
  }

  /** A machine whose whole 32-bit address space is zeroed, writable and executable. */
  public static Machine bare() {
    return withAddressBits(32);
  }

  /** Like {@link #bare}, but blind to the top byte of an address, as the chip's 24-bit bus is. */
  public static Machine bareWith24BitBus() {
    return withAddressBits(24);
  }

  private static Machine withAddressBits(int bits) {
    Segment all = Segment.zeroed(0, 1L << bits, Segment.READ | Segment.WRITE | Segment.EXECUTE);
    return new Machine(new Memory(List.of(all), bits), new SymbolTable(List.of()), Host.silent());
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
      return Optional.of(halt.outcome(processor.current(), symbols));
    }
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
      return Optional.of(halt.outcome(processor.current(), symbols));
    }
  }

  /** Runs from the program counter to the end, and closes the files that the program left open. */
  public RunResult run(RunOptions options) {
    Profile profile = new Profile();
    Outcome outcome = new Outcome.CycleLimit();
    try {
      if (options.profiled()) {
        runProfiled(options.cycleLimit(), profile);
      } else {
        runPlain(options.cycleLimit());
      }
    } catch (Halt halt) {
      outcome = halt.outcome(processor.current(), symbols);
    } finally {
      systemCalls.closeAll();
    }
    return new RunResult(
        outcome,
        cycles(),
        processor.deepestStack(),
        options.profiled() ? profile.byAddress() : Collections.emptySortedMap());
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
        profile.add(processor.current(), cycles() - before);
      }
    }
  }
}
