package precert.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import precert.checker.text.Printable;
import precert.compiler.language.World;

/** The user's streams and working folder, with every failure turned into a message. */
public final class Terminal {
  private static final int MAX_FILE_BYTES = 256 << 20;

  private final ErrorStream error;
  private final World world;

  public Terminal(World user) {
    error = new ErrorStream(user.error());
    world = new World(user.input(), user.output(), error, user.folder(), user.arguments());
  }

  public World world() {
    return world;
  }

  /** Writes to standard output. */
  public void print(String text) {
    try {
      world.output().write(printable(text));
      world.output().flush();
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).startsWith("Broken pipe")) {
        throw new Failure(Status.OUTPUT_CLOSED, "");
      }
      throw Failure.cannot("write", "standard output", e);
    }
  }

  /** Writes a line to standard error. */
  public void report(String line) {
    try {
      error.startLine();
      error.write(printable(line.endsWith("\n") ? line : line + "\n"));
      error.flush();
    } catch (IOException ignored) {
      // There is nowhere left to say so; the exit status still tells.
      return;
    }
  }

  /** The file that the user means by a name. */
  public Path path(String name) {
    if (name.isEmpty()) {
      throw Failure.usage("a file name is empty");
    }
    try {
      return world.folder().resolve(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw Failure.usage("cannot use the file name " + name + ": " + e.getReason());
    }
  }

  /** The same file by the user's own words, if those find it, so that a message can quote them. */
  public Path pathAsGiven(String name) {
    Path whole = path(name);
    return world.folder().equals(Path.of("").toAbsolutePath()) ? Path.of(name) : whole;
  }

  /** Reads a file, unless it is a pipe or a device, which might never end. */
  public byte[] readOrdinary(String name) {
    Path path = path(name);
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw Failure.usage("cannot read " + name + ": it is not an ordinary file");
    }
    return read(name);
  }

  public List<byte[]> read(List<String> names) {
    List<byte[]> contents = new ArrayList<>();
    for (String name : names) {
      contents.add(read(name));
    }
    return contents;
  }

  public byte[] read(String name) {
    try (InputStream in = Files.newInputStream(path(name))) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
      if (bytes.length > MAX_FILE_BYTES) {
        throw Failure.usage("cannot read " + name + ": it is larger than 256 MiB");
      }
      return bytes;
    } catch (IOException e) {
      throw Failure.cannot("read", name, e);
    }
  }

  /** Messages quote files, whose control characters must not drive the terminal. */
  private static byte[] printable(String text) {
    return Stream.of(text.split("\n", -1))
        .map(Printable::line)
        .collect(Collectors.joining("\n"))
        .getBytes(StandardCharsets.UTF_8);
  }
}
