package precert.emulator;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A program's open files, numbered as on Linux, whose calls the other systems translate. Each
 * method gives its result, or minus an error's number.
 */
final class Descriptors {
  static final int FOR_READING = 0;
  static final int FOR_CREATING = 0x242;

  private static final int ANYONE_MAY_WRITE = 0b110_110_110;
  private static final int MAX_DESCRIPTORS = 1024;
  private static final int PATH_MAX = 4096;

  /** The most that is copied at once, so that a huge count needs no huge buffer. */
  private static final int CHUNK = 1 << 16;

  private interface Call {
    int make() throws IOException;
  }

  private final Memory memory;
  private final Path workingFolder;
  private final Map<Integer, Descriptor> descriptors = new HashMap<>();

  Descriptors(Memory memory, Host host) {
    this.memory = memory;
    this.workingFolder = host.workingFolder();
    descriptors.put(0, new Descriptor.Input(host.input()));
    descriptors.put(1, new Descriptor.Output(host.output()));
    descriptors.put(2, new Descriptor.Output(host.error()));
  }

  private static int result(Call call) {
    try {
      return call.make();
    } catch (IOException failure) {
      Errno errno = Errno.of(failure, Errno.EIO);
      if (errno == Errno.EPIPE) {
        throw new Halt(new Outcome.OutputClosed());
      }
      return errno.result();
    }
  }

  private Descriptor descriptor(int number) throws IOException {
    Descriptor descriptor = descriptors.get(number);
    if (descriptor == null) {
      throw Errno.EBADF.exception();
    }
    return descriptor;
  }

  int read(int number, int address, int count) {
    return result(() -> read(descriptor(number), address, count));
  }

  private int read(Descriptor descriptor, int address, int count) throws IOException {
    if (count < 0) {
      return Errno.EINVAL.result();
    }
    int done = 0;
    int got;
    do {
      int room = memory.accessible(address + done, Math.min(count - done, CHUNK), true);
      if (room == 0 && count > 0) {
        return done > 0 ? done : Errno.EFAULT.result();
      }
      byte[] buffer = new byte[room];
      got = descriptor.read(buffer);
      memory.copyIn(address + done, buffer, got);
      done += got;
    } while (got == CHUNK && descriptor.isRegularFile());
    return done;
  }

  int write(int number, int address, int count) {
    return result(() -> write(descriptor(number), address, count));
  }

  int write(int number, byte[] bytes) {
    return result(
        () -> {
          descriptor(number).write(bytes);
          return bytes.length;
        });
  }

  private int write(Descriptor descriptor, int address, int count) throws IOException {
    if (count < 0) {
      return Errno.EINVAL.result();
    }
    int done = 0;
    do {
      int length = memory.accessible(address + done, Math.min(count - done, CHUNK), false);
      if (length == 0 && count > 0) {
        return done > 0 ? done : Errno.EFAULT.result();
      }
      descriptor.write(memory.copyOut(address + done, length));
      done += length;
    } while (done < count);
    return done;
  }

  /** Whether the text at an address is this one, in either case. */
  boolean isName(int address, String name) {
    int length = name.length() + 1;
    return memory.accessible(address, length, false) == length
        && text(address, length).equalsIgnoreCase(name + '\0');
  }

  /** One character for each byte. */
  private String text(int address, int length) {
    return new String(memory.copyOut(address, length), StandardCharsets.ISO_8859_1);
  }

  /** Opens the file whose name lies at an address, once that is spelt as the host spells it. */
  int open(int address, UnaryOperator<String> toHost, int flags, int mode) {
    int readable = memory.accessible(address, PATH_MAX, false);
    int length = text(address, readable).indexOf('\0');
    if (length < 0) {
      return (readable == PATH_MAX ? Errno.ENAMETOOLONG : Errno.EFAULT).result();
    }
    byte[] name = toHost.apply(text(address, length)).getBytes(StandardCharsets.ISO_8859_1);
    return result(
        () -> {
          int number = firstFree(0);
          descriptors.put(number, OpenFile.open(workingFolder, name, flags, mode));
          return number;
        });
  }

  /** The same, for a system on which a folder is not a file. */
  int openFile(int address, UnaryOperator<String> toHost, int flags) {
    int number = open(address, toHost, flags, ANYONE_MAY_WRITE);
    if (descriptors.get(number) instanceof OpenFile file && file.isFolder()) {
      close(number);
      return Errno.EISDIR.result();
    }
    return number;
  }

  /** Gives a descriptor another number, which is at least {@code least}. */
  int duplicate(int number, int least) {
    return result(
        () -> {
          Descriptor descriptor = descriptor(number);
          if (least < 0 || least >= MAX_DESCRIPTORS) {
            return Errno.EINVAL.result();
          }
          int other = firstFree(least);
          descriptors.put(other, descriptor);
          return other;
        });
  }

  private int firstFree(int least) throws IOException {
    for (int number = least; number < MAX_DESCRIPTORS; number++) {
      if (!descriptors.containsKey(number)) {
        return number;
      }
    }
    throw Errno.EMFILE.exception();
  }

  int close(int number) {
    return result(
        () -> {
          Descriptor descriptor = descriptor(number);
          descriptors.remove(number);
          if (!descriptors.containsValue(descriptor)) {
            descriptor.close();
          }
          return 0;
        });
  }

  /** Closes every descriptor and, like Linux at the end of a process, tells nobody of failures. */
  void closeAll() {
    List.copyOf(descriptors.keySet()).forEach(this::close);
  }
}
