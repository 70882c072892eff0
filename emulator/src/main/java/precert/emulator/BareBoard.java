package precert.emulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/** A board from its reset on. The program is the supervisor, and handles its own exceptions. */
final class BareBoard implements Environment {
  private static final int SUPERVISOR_STATUS = 0x2700;

  private final RomImage rom;
  private final Host host;
  private final Memory memory;

  BareBoard(RomImage rom, Host host) {
    this.rom = rom;
    this.host = host;
    Board board = rom.board();
    int readable = Segment.READ | Segment.EXECUTE;
    memory =
        new Memory(
            List.of(
                new Segment(board.rom().start(), board.rom().end(), readable, rom.contents()),
                Segment.noisy(board.ram().start(), board.ram().end())),
            Memory.BUS_BITS);
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public void start(Processor processor) {
    memory.attach(devices(processor::cycles));
    Noise.inRegisters(processor, Noise.ALL_BUT_STACK_POINTER);
    processor.operands.set(Operand.SP, rom.stackPointer());
    processor.watchStack(rom.stackPointer(), rom.board().ram().size());
    processor.setPc(rom.entry());
  }

  private List<Device> devices(LongSupplier cycles) {
    Board board = rom.board();
    Console console = new Console(host);
    List<Device> devices = new ArrayList<>();
    Optional<Integer> control = board.number("6850-control");
    Optional<Integer> data = board.number("6850-data");
    if (control.isPresent() && data.isPresent()) {
      devices.add(new SerialPort(control.get(), data.get(), console, cycles));
    }
    board.number("vdp-control").ifPresent(it -> devices.add(new MegaDrive(it, console, cycles)));
    board.range("devices").ifPresent(range -> devices.add(new Device.Idle(range)));
    return devices;
  }

  @Override
  public boolean isSupervisor() {
    return true;
  }

  @Override
  public void trap(int number, Processor processor) {
    take(32 + number, processor);
  }

  /** What an access to nothing does depends on a board's wiring, so that ends the run. */
  @Override
  public boolean handles(FaultKind fault, Processor processor) {
    int vector =
        switch (fault) {
          case ADDRESS_ERROR -> 3;
          case ILLEGAL_INSTRUCTION -> 4;
          case DIVISION_BY_ZERO -> 5;
          case BOUNDS_TRAP -> 6;
          case OVERFLOW_TRAP -> 7;
          default -> 0;
        };
    if (vector != 0) {
      take(vector, processor);
    }
    return vector != 0;
  }

  private void take(int vector, Processor processor) {
    Operands operands = processor.operands;
    operands.push(processor.pc());
    int sp = operands.get(Operand.SP) - 2;
    memory.write(sp, Size.WORD, SUPERVISOR_STATUS | processor.alu.ccr());
    operands.set(Operand.SP, sp);
    if (vector == 3) {
      // An address error's frame has four more words, about the access.
      operands.push(0);
      operands.push(0);
    }
    int handler = memory.read(4 * vector, Size.LONG);
    // An odd handler would fault again before any instruction ran, which halts a 68000.
    memory.codePage(handler);
    processor.setPc(handler);
  }
}
