package precert.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import precert.compiler.language.World;

/** The user's streams and working folder, with every failure turned into a message. */
public final class Terminal {
  private static final int MAX_FILE_BYTES = 256 << 20;

  private final ErrorStream error;
  private final World world;

  public Terminal(World user) {
    error = new ErrorStream(user.error());
    world = new World(user.input(), user.output(), error, user.folder());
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
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) && chars[i] != '\n' && chars[i] != '\t') {
        chars[i] = '\uFFFD';
      }
    }
    return new String(chars).getBytes(StandardCharsets.UTF_8);
  }
}
