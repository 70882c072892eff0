package precert.emulator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The Linux system calls that a program can make, and its table of file descriptors. */
final class SystemCalls {
  private static final int EXIT = 1;
  private static final int READ = 3;
  private static final int WRITE = 4;
  private static final int OPEN = 5;
  private static final int CLOSE = 6;
  private static final int EXIT_GROUP = 247;

  private static final int MAX_DESCRIPTORS = 1024;
  private static final int PATH_MAX = 4096;

  /** The most that is copied at once, so that a huge count needs no huge buffer. */
  private static final int CHUNK = 1 << 16;

  private final Memory memory;
  private final Path workingFolder;
  private final Map<Integer, Descriptor> descriptors = new HashMap<>();

  SystemCalls(Memory memory, Host host) {
    this.memory = memory;
    this.workingFolder = host.workingFolder();
    descriptors.put(0, new Descriptor.Input(host.input()));
    descriptors.put(1, new Descriptor.Output(host.output()));
    descriptors.put(2, new Descriptor.Output(host.error()));
  }

  /** Makes a call and returns its result, or minus its error number. */
  int call(int number, int first, int second, int third) {
    try {
      return switch (number) {
        case EXIT, EXIT_GROUP -> throw new Halt(new Outcome.Exited(first & 0xFF));
        case READ -> read(descriptor(first), second, third);
        case WRITE -> write(descriptor(first), second, third);
        case OPEN -> open(first, second, third);
        case CLOSE -> close(first);
        default -> Errno.ENOSYS.result();
      };
    } catch (IOException failure) {
      Errno errno = Errno.of(failure, Errno.EIO);
      if (errno == Errno.EPIPE) {
        throw new Halt(new Outcome.OutputClosed());
      }
      return errno.result();
    }
  }

  /** Closes every descriptor and, like Linux at the end of a process, tells nobody of failures. */
  void closeAll() {
    for (int number : List.copyOf(descriptors.keySet())) {
      call(CLOSE, number, 0, 0);
    }
  }

  private Descriptor descriptor(int number) throws IOException {
    Descriptor descriptor = descriptors.get(number);
    if (descriptor == null) {
      throw Errno.EBADF.exception();
    }
    return descriptor;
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

  private int open(int name, int flags, int mode) throws IOException {
    int readable = memory.accessible(name, PATH_MAX, false);
    int length = 0;
    while (length < readable && memory.read(name + length, Size.BYTE) != 0) {
      length++;
    }
    if (length == readable) {
      return (length == PATH_MAX ? Errno.ENAMETOOLONG : Errno.EFAULT).result();
    }
    for (int number = 0; number < MAX_DESCRIPTORS; number++) {
      if (!descriptors.containsKey(number)) {
        descriptors.put(
            number, OpenFile.open(workingFolder, memory.copyOut(name, length), flags, mode));
        return number;
      }
    }
    return Errno.EMFILE.result();
  }

  private int close(int number) throws IOException {
    Descriptor descriptor = descriptor(number);
    descriptors.remove(number);
    descriptor.close();
    return 0;
  }
}
