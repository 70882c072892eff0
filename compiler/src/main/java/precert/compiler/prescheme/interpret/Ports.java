package precert.compiler.prescheme.interpret;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * The ports of the source semantics. They buffer as the prelude's do, so that output and errors
 * interleave alike, but a port's word is never used again and every misuse is seen.
 */
final class Ports {
  /** The prelude's templates name the standard ports as multiples of this above {@code %heap}. */
  static final int PORT_BYTES = 4116;

  /** What {@code %heap} is. No block lies there. */
  static final int HEAP = 1 << 16;

  static final int INPUT = HEAP;
  static final int OUTPUT = HEAP + PORT_BYTES;
  static final int ERROR = HEAP + 2 * PORT_BYTES;

  private static final class Port {
    final int descriptor;
    final boolean writing;
    final byte[] buffer = new byte[4096];
    int cursor;
    int limit;
    boolean atEnd;

    Port(int descriptor, boolean writing) {
      this.descriptor = descriptor;
      this.writing = writing;
    }
  }

  private final Descriptors descriptors;
  private final Map<Integer, Port> open = new HashMap<>();
  private final Deque<Integer> files = new ArrayDeque<>();
  private int lastWord = ERROR;

  Ports(Descriptors descriptors) {
    this.descriptors = descriptors;
    open.put(INPUT, new Port(Descriptors.INPUT, false));
    open.put(OUTPUT, new Port(Descriptors.OUTPUT, true));
    open.put(ERROR, new Port(Descriptors.ERROR, true));
  }

  int openFiles() {
    return files.size();
  }

  /** A new port, or the null port. */
  int open(byte[] name, boolean writing) {
    int descriptor = descriptors.open(name, writing);
    if (descriptor < 0) {
      return 0;
    }
    lastWord += 4;
    open.put(lastWord, new Port(descriptor, writing));
    files.push(lastWord);
    return lastWord;
  }

  int close(int word) {
    Port port = port(word);
    int drained = drain(port);
    open.remove(word);
    files.remove(word);
    return descriptors.close(port.descriptor) < 0 ? -1 : drained;
  }

  /** The next byte, or -1. */
  int read(int word, boolean consume) {
    Port port = port(word, false);
    if (port.cursor >= port.limit) {
      if (word == INPUT) {
        drainIfOpen(OUTPUT);
      }
      port.cursor = 0;
      port.limit = port.atEnd ? 0 : descriptors.read(port.descriptor, port.buffer);
      port.atEnd = port.limit <= 0;
      if (port.atEnd) {
        return -1;
      }
    }
    return port.buffer[consume ? port.cursor++ : port.cursor] & 0xFF;
  }

  /** Gives 0, or -1 at the first byte that could not be written. */
  int write(int word, byte... bytes) {
    Port port = port(word, true);
    for (byte unit : bytes) {
      port.buffer[port.cursor++] = unit;
      if (port.cursor == port.buffer.length && drain(port) < 0) {
        return -1;
      }
    }
    return 0;
  }

  int flush(int word) {
    return drain(port(word, true));
  }

  void flushAll() {
    drainIfOpen(OUTPUT);
    for (int file : files) {
      drainIfOpen(file);
    }
    drainIfOpen(ERROR);
  }

  void require(int word, boolean writing) {
    port(word, writing);
  }

  private void drainIfOpen(int word) {
    Port port = open.get(word);
    if (port != null) {
      drain(port);
    }
  }

  private int drain(Port port) {
    if (!port.writing || port.cursor == 0) {
      return 0;
    }
    int length = port.cursor;
    port.cursor = 0;
    return descriptors.write(port.descriptor, port.buffer, length) < 0 ? -1 : 0;
  }

  private Port port(int word, boolean writing) {
    Port port = port(word);
    if (port.writing != writing) {
      throw Stop.erroneous(writing ? "output to an input port" : "input from an output port");
    }
    return port;
  }

  private Port port(int word) {
    Port port = open.get(word);
    if (port != null) {
      return port;
    }
    boolean wasOpen =
        word == INPUT || word == OUTPUT || (word >= ERROR && word <= lastWord && word % 4 == 0);
    throw Stop.erroneous(
        word == 0
            ? "use of the null port"
            : wasOpen ? "use of a closed port" : word + " is not a port");
  }
}
