package precert.emulator;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/** The calls of the Amiga's dos.library that deal with files, as they were before version 36. */
final class DosLibrary {
  private static final int OPEN = -30;
  private static final int CLOSE = -36;
  private static final int READ = -42;
  private static final int WRITE = -48;
  private static final int INPUT = -54;
  private static final int OUTPUT = -60;
  private static final int IO_ERR = -132;

  private static final int NEW_FILE = 1006;
  private static final int INPUT_HANDLE = 0x5A31;
  private static final int OUTPUT_HANDLE = 0x5A47;
  private static final int CONSOLE = 2;

  private final Descriptors descriptors;

  /** The descriptor of each handle that the program opened. */
  private final Map<Integer, Integer> opened = new HashMap<>();

  private int lastHandle = OUTPUT_HANDLE;
  private int error;

  DosLibrary(Descriptors descriptors) {
    this.descriptors = descriptors;
  }

  /** The result of the call at an offset, or nothing if it is unknown or would crash the system. */
  OptionalInt call(int offset, int d1, int d2, int d3) {
    Integer file = d1 == INPUT_HANDLE || d1 == OUTPUT_HANDLE ? standard(d1) : opened.get(d1);
    if (offset == READ && file != null) {
      return transferred(descriptors.read(file == CONSOLE ? 0 : file, d2, d3));
    } else if (offset == WRITE && file != null) {
      return transferred(descriptors.write(file, d2, d3));
    }
    return switch (offset) {
      case OPEN -> OptionalInt.of(open(d1, d2));
      case CLOSE -> close(d1);
      case INPUT -> OptionalInt.of(INPUT_HANDLE);
      case OUTPUT -> OptionalInt.of(OUTPUT_HANDLE);
      case IO_ERR -> OptionalInt.of(error);
      default -> OptionalInt.empty();
    };
  }

  private static Integer standard(int handle) {
    return handle == INPUT_HANDLE ? 0 : 1;
  }

  boolean hasOpenFiles() {
    return !opened.isEmpty();
  }

  private int open(int name, int mode) {
    int flags = mode == NEW_FILE ? Descriptors.FOR_CREATING : Descriptors.FOR_READING;
    int file =
        descriptors.isName(name, "*") ? CONSOLE : descriptors.openFile(name, it -> it, flags);
    if (file < 0) {
      error = translated(file);
      return 0;
    }
    opened.put(++lastHandle, file);
    return lastHandle;
  }

  /** It has no result. */
  private OptionalInt close(int handle) {
    Integer file = opened.remove(handle);
    if (file == null) {
      return OptionalInt.empty();
    } else if (file != CONSOLE) {
      descriptors.close(file);
    }
    return OptionalInt.of(Noise.word(handle));
  }

  private OptionalInt transferred(int result) {
    error = result < 0 ? translated(result) : 0;
    return OptionalInt.of(Math.max(result, -1));
  }

  private static int translated(int result) {
    return switch (Errno.ofResult(result)) {
      case ENOTDIR -> 204;
      case ENOENT -> 205;
      case EISDIR -> 212;
      case EROFS -> 214;
      case ENOSPC -> 221;
      case EACCES -> 223;
      default -> 209;
    };
  }
}
