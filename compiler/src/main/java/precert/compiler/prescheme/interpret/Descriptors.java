package precert.compiler.prescheme.interpret;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import precert.compiler.language.World;

/** The files that a program has open, by number. As on Linux, a negative result is a failure. */
final class Descriptors {
  static final int INPUT = 0;
  static final int OUTPUT = 1;
  static final int ERROR = 2;
  private static final int FAILED = -1;
  private static final int MAX_OPEN = 1024;

  private final World world;
  private final Map<Integer, Closeable> open = new TreeMap<>();

  Descriptors(World world) {
    this.world = world;
    open.put(INPUT, world.input());
    open.put(OUTPUT, world.output());
    open.put(ERROR, world.error());
  }

  int open(byte[] name, boolean writing) {
    int number = 0;
    while (open.containsKey(number)) {
      number++;
    }
    if (number >= MAX_OPEN) {
      return FAILED;
    }
    try {
      Path path = world.folder().resolve(new String(name, StandardCharsets.UTF_8));
      if (!writing && name.length > 0 && path.toFile().isDirectory()) {
        // Linux opens a folder, and fails only when it is read.
        open.put(number, InputStream.nullInputStream());
      } else {
        open.put(
            number,
            writing ? new FileOutputStream(path.toFile()) : new FileInputStream(path.toFile()));
      }
      return number;
    } catch (IOException | InvalidPathException e) {
      return FAILED;
    }
  }

  /** How many bytes were read; 0 at the end. */
  int read(int number, byte[] buffer) {
    try {
      return open.get(number) instanceof InputStream in ? Math.max(0, in.read(buffer)) : FAILED;
    } catch (IOException e) {
      return FAILED;
    }
  }

  int write(int number, byte[] bytes, int length) {
    if (!(open.get(number) instanceof OutputStream out)) {
      return FAILED;
    }
    try {
      out.write(bytes, 0, length);
      out.flush();
      return length;
    } catch (IOException e) {
      // Java keeps no error number.
      if (String.valueOf(e.getMessage()).startsWith("Broken pipe")) {
        throw Stop.outputClosed();
      }
      return FAILED;
    }
  }

  /** Closes a file. The caller's own streams are only forgotten. */
  int close(int number) {
    Closeable file = open.remove(number);
    try {
      if (file != null && !isCallers(file)) {
        file.close();
      }
      return file == null ? FAILED : 0;
    } catch (IOException e) {
      return FAILED;
    }
  }

  void closeAll() {
    for (int number : open.keySet().toArray(new Integer[0])) {
      close(number);
    }
  }

  private boolean isCallers(Closeable file) {
    return file.equals(world.input()) || file.equals(world.output()) || file.equals(world.error());
  }
}
