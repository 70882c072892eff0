package precert.cli.regress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;

/** Keeps the start and the end of a stream, so that a runaway program cannot fill memory. */
final class Capture extends OutputStream {
  private static final int TAIL_BYTES = 1000;

  private final int headBytes;
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final byte[] ring = new byte[TAIL_BYTES];
  private long written;

  Capture(int headBytes) {
    this.headBytes = headBytes;
  }

  @Override
  public void write(int unit) {
    if (written < headBytes) {
      head.write(unit);
    }
    ring[(int) (written++ % TAIL_BYTES)] = (byte) unit;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int i = 0; i < length; i++) {
      write(bytes[offset + i]);
    }
  }

  byte[] head() {
    return head.toByteArray();
  }

  String tail() {
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    for (long i = Math.max(0, written - TAIL_BYTES); i < written; i++) {
      tail.write(ring[(int) (i % TAIL_BYTES)]);
    }
    return (written > TAIL_BYTES ? "..." : "") + tail.toString(UTF_8);
  }
}
