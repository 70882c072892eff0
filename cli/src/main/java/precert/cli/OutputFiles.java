package precert.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes several files, all or none. Each is written in full under a scratch name in its own folder
 * before any is renamed into place, and an interrupt waits until the renaming is over.
 */
public final class OutputFiles {
  /** A file to write, with the name by which the user knows it. */
  @SuppressWarnings("ArrayRecordComponent")
  public record File(String name, Path path, byte[] bytes, boolean executable) {}

  private final List<Path> scratch = new ArrayList<>();
  private boolean over;

  private OutputFiles() {}

  public static void write(File... files) {
    OutputFiles writing = new OutputFiles();
    Thread onInterrupt = new Thread(writing::discardScratch);
    try {
      Runtime.getRuntime().addShutdownHook(onInterrupt);
      try {
        writing.replace(files);
      } finally {
        writing.discardScratch();
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
      }
    } catch (IllegalStateException shuttingDown) {
      throw Failure.usage("interrupted");
    }
  }

  /** Refuses a name that a file could not take, or that belongs to a folder or a device. */
  public static void requireWritable(String name, Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw Failure.usage("cannot write " + name + ": it is not an ordinary file");
    }
    if (path.getParent() == null || !Files.isDirectory(path.getParent())) {
      throw Failure.usage("cannot write " + name + ": its folder does not exist");
    }
  }

  private synchronized void replace(File... files) {
    if (over) {
      return;
    }
    List<Swap> swaps = new ArrayList<>();
    for (File file : files) {
      requireWritable(file.name(), file.path());
      try {
        swaps.add(prepare(file));
      } catch (IOException e) {
        throw Failure.cannot("write", file.name(), e);
      }
    }
    for (int i = 0; i < files.length; i++) {
      try {
        Files.move(swaps.get(i).fresh(), swaps.get(i).target(), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        undo(swaps.subList(0, i), e);
        throw Failure.cannot("write", files[i].name(), e);
      }
    }
  }

  /** A new file, its destination, and a second name for what is there now, if anything is. */
  private record Swap(Path fresh, Path target, Path earlier) {}

  private Swap prepare(File file) throws IOException {
    boolean exists = Files.exists(file.path());
    Path target = exists ? file.path().toRealPath() : file.path();
    Path fresh = create(target, file);
    Path earlier = fresh.resolveSibling(fresh.getFileName() + ".old");
    scratch.add(earlier);
    Files.deleteIfExists(earlier);
    if (exists) {
      try {
        Files.createLink(earlier, target);
      } catch (IOException | UnsupportedOperationException noLinks) {
        Files.copy(target, earlier, StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    return new Swap(fresh, target, earlier);
  }

  private Path create(Path target, File file) throws IOException {
    // The process's umask applies to these, as it does for any linker.
    FileAttribute<?>[] mode =
        target.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(
                  PosixFilePermissions.fromString(file.executable() ? "rwxrwxrwx" : "rw-rw-rw-"))
            }
            : new FileAttribute<?>[0];
    Set<StandardOpenOption> options =
        Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    Path fresh =
        target.resolveSibling(
            ".precert-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try (FileChannel channel = FileChannel.open(fresh, options, mode)) {
      scratch.add(fresh);
      ByteBuffer rest = ByteBuffer.wrap(file.bytes());
      while (rest.hasRemaining()) {
        channel.write(rest);
      }
      // Some file systems report a full disk only now.
      channel.force(false);
      return fresh;
    }
  }

  private void undo(List<Swap> done, IOException cause) {
    for (Swap swap : done) {
      try {
        if (Files.exists(swap.earlier())) {
          Files.move(swap.earlier(), swap.target(), StandardCopyOption.ATOMIC_MOVE);
        } else {
          Files.delete(swap.target());
        }
      } catch (IOException e) {
        // The only copy of the earlier file must stay.
        scratch.remove(swap.earlier());
        cause.addSuppressed(e);
      }
    }
  }

  private synchronized void discardScratch() {
    over = true;
    for (Path path : scratch) {
      path.toFile().delete();
    }
    scratch.clear();
  }
}
