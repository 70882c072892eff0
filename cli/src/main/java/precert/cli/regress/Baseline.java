package precert.cli.regress;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.cli.Failure;
import precert.cli.OutputFiles;
import precert.cli.Terminal;

/** A tree's baseline file, by the name that the user knows. */
record Baseline(Terminal terminal, String name) {
  static final String FILE = "precert.baseline";

  private static final int LOCK_TRIES = 400;
  private static final int LOCK_PAUSE_MILLISECONDS = 50;

  boolean exists() {
    return Files.exists(terminal.path(name), LinkOption.NOFOLLOW_LINKS);
  }

  SortedMap<Subject, Entry> read() {
    return exists() ? BaselineFormat.read(name, terminal.readOrdinary(name)) : new TreeMap<>();
  }

  /**
   * Records the results and keeps all other entries. Other shards may be doing the same, so the
   * file is read afresh under a lock.
   */
  void update(List<Result> results) {
    Path lock = lock();
    try {
      SortedMap<Subject, Entry> before = read();
      SortedMap<Subject, Entry> after = new TreeMap<>(before);
      for (Result result : results) {
        if (result.finding() instanceof Finding.Sound sound) {
          after.put(result.subject(), sound.entry());
        } else if (result.finding() instanceof Finding.Gone) {
          after.remove(result.subject());
        }
      }
      if (!exists() || !after.equals(before)) {
        byte[] text = BaselineFormat.write(after);
        OutputFiles.write(new OutputFiles.File(name, terminal.path(name), text, false));
      }
    } finally {
      lock.toFile().delete();
    }
  }

  private Path lock() {
    String lock = name + ".lock";
    try {
      for (int tries = 0; tries < LOCK_TRIES; tries++) {
        try {
          return Files.createFile(terminal.path(lock));
        } catch (FileAlreadyExistsException held) {
          Thread.sleep(LOCK_PAUSE_MILLISECONDS);
        }
      }
    } catch (IOException e) {
      throw Failure.cannot("write", name, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Failure.usage("interrupted");
    }
    throw Failure.usage("cannot write " + name + ": if no other update is running, delete " + lock);
  }
}
