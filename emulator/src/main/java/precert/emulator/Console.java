package precert.emulator;

import java.io.IOException;

/** The host's standard input and output, a byte at a time, for a device that has no errors. */
final class Console {
  private final Host host;
  private final Descriptor output;

  Console(Host host) {
    this.host = host;
    this.output = new Descriptor.Output(host.output());
  }

  /** Waits for a byte, and gives -1 at the end. */
  int read(int device) {
    try {
      return host.input().read();
    } catch (IOException failure) {
      throw Halt.fault(FaultKind.CONSOLE_FAILED, device);
    }
  }

  void write(int device, int unit) {
    try {
      output.write(new byte[] {(byte) unit});
    } catch (IOException failure) {
      throw Errno.of(failure, Errno.EIO) == Errno.EPIPE
          ? new Halt(new Outcome.OutputClosed())
          : Halt.fault(FaultKind.CONSOLE_FAILED, device);
    }
  }
}
