package precert.compiler.prescheme.interpret;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import precert.compiler.language.World;

/** The files that a program has open, by number. As on Linux, a failure gives minus its number. */
final class Descriptors {
  private static final int INPUT = 0;
  private static final int OUTPUT = 1;
  private static final int ERROR = 2;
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
    int number = unused(0);
    if (number < 0 || name.length == 0) {
      return name.length == 0 ? Errno.ENOENT.result : number;
    }
    try {
      Path path = path(name);
      if (name[name.length - 1] == '/' && !Files.isDirectory(path)) {
        return (Files.exists(path) ? Errno.ENOTDIR : Errno.ENOENT).result;
      }
      open.put(number, writing ? Files.newOutputStream(path) : Files.newInputStream(path));
      return number;
    } catch (IOException e) {
      return Errno.of(e).result;
    }
  }

  /** A name is bytes, in whatever encoding, and only a URI gives Java a path of bytes. */
  private Path path(byte[] name) {
    String escaped = HexFormat.of().withPrefix("%").formatHex(name).replace("%2f", "/");
    String folder = name[0] == '/' ? "" : world.folder().toUri().getRawPath() + "/";
    return Path.of(URI.create("file://" + (folder + escaped).replaceAll("/+", "/")));
  }

  /** Gives a file another number, which is the least unused one from a bound. */
  int duplicate(int number, int least) {
    Closeable file = open.get(number);
    int copy = file == null ? Errno.EBADF.result : unused(least);
    if (file != null && copy >= 0) {
      open.put(copy, file);
    }
    return copy;
  }

  private int unused(int least) {
    int number = least;
    while (open.containsKey(number)) {
      number++;
    }
    return number < MAX_OPEN ? number : Errno.EMFILE.result;
  }

  /** How many bytes were read; 0 at the end. */
  int read(int number, byte[] buffer) {
    try {
      return open.get(number) instanceof InputStream in
          ? Math.max(0, in.read(buffer))
          : Errno.EBADF.result;
    } catch (IOException e) {
      return Errno.of(e).result;
    }
  }

  int write(int number, byte[] bytes) {
    if (!(open.get(number) instanceof OutputStream out)) {
      return Errno.EBADF.result;
    }
    try {
      out.write(bytes);
      out.flush();
      return bytes.length;
    } catch (IOException e) {
      if (Errno.of(e) == Errno.EPIPE) {
        throw Stop.outputClosed();
      }
      return Errno.of(e).result;
    }
  }

  /** Closes a file. The caller's own streams are only forgotten. */
  int close(int number) {
    Closeable file = open.remove(number);
    try {
      if (file != null && !isCallers(file) && !open.containsValue(file)) {
        file.close();
      }
      return file == null ? Errno.EBADF.result : 0;
    } catch (IOException e) {
      return Errno.of(e).result;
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
