package precert.emulator;

import java.util.function.LongSupplier;

/**
 * A 6850 on the host's standard input and output. So that runs repeat exactly, a byte arrives only
 * once the program has shown that it is waiting for one. The carrier goes at the end of the input.
 */
final class SerialPort implements Device {
  private static final int RECEIVED = 1;
  private static final int CAN_SEND = 2;
  private static final int NO_CARRIER = 4;
  private static final int MASTER_RESET = 3;
  private static final int SENDING_CYCLES = 100;
  private static final int POLLS_BEFORE_WAITING = 3;

  private enum State {
    POWERED,
    RESET,
    RUNNING
  }

  private final int control;
  private final int data;
  private final Console console;
  private final LongSupplier cycles;
  private State state = State.POWERED;
  private long busyUntil;
  private int polls;
  private int receiver;
  private int received;

  SerialPort(int control, int data, Console console, LongSupplier cycles) {
    this.control = control;
    this.data = data;
    this.console = console;
    this.cycles = cycles;
  }

  @Override
  public boolean answers(int address) {
    return address == control || address == data;
  }

  @Override
  public int read(int address, Size size) {
    require(size == Size.BYTE && state == State.RUNNING, address);
    if (address == data) {
      receiver &= ~RECEIVED;
      polls = 0;
      return received;
    } else if (cycles.getAsLong() < busyUntil) {
      return receiver;
    }
    if (receiver == 0 && ++polls >= POLLS_BEFORE_WAITING) {
      received = console.read(address);
      receiver = received < 0 ? NO_CARRIER : RECEIVED;
    }
    return receiver | CAN_SEND;
  }

  @Override
  public void write(int address, Size size, int value) {
    require(size == Size.BYTE, address);
    if (address == data) {
      require(state == State.RUNNING && cycles.getAsLong() >= busyUntil, address);
      console.write(address, value);
      busyUntil = cycles.getAsLong() + SENDING_CYCLES;
      polls = 0;
    } else if ((value & MASTER_RESET) == MASTER_RESET) {
      state = State.RESET;
    } else {
      require(state != State.POWERED, address);
      state = State.RUNNING;
    }
  }

  private static void require(boolean condition, int address) {
    if (!condition) {
      throw Halt.fault(FaultKind.DEVICE_MISUSED, address);
    }
  }
}
