package precert.cli.regress;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import precert.cli.Failure;

/** A program's working folder for one run. It goes when it is closed, or on an interrupt. */
final class Scratch implements AutoCloseable {
  private final Path folder;
  private final Thread onInterrupt;

  Scratch() throws IOException {
    Path made = Files.createTempDirectory("precert-regress-");
    folder = made;
    onInterrupt = new Thread(() -> delete(made.toFile()));
    try {
      Runtime.getRuntime().addShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      delete(made.toFile());
      throw Failure.usage("interrupted");
    }
  }

  Path folder() {
    return folder;
  }

  /** Copies what is in a folder. Links are followed, so the copy holds none. */
  void fill(Path data) throws IOException {
    try (Stream<Path> files = Files.walk(data, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.toList()) {
        Path copy = folder.resolve(data.relativize(file));
        if (Files.isDirectory(file)) {
          Files.createDirectories(copy);
        } else if (Files.isRegularFile(file)) {
          // Through a stream, so that a read-only tree gives a writable copy.
          try (InputStream in = Files.newInputStream(file)) {
            Files.copy(in, copy);
          }
        } else {
          throw new IOException(file.getFileName() + " is not an ordinary file");
        }
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    delete(folder.toFile());
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      throw Failure.usage("interrupted");
    }
  }

  private static void delete(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (children != null) {
      for (File child : children) {
        delete(child);
      }
    }
    file.delete();
  }
}
