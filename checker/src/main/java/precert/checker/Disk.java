package precert.checker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;

/** The files of one check. A certificate may name anything, so only so much is ever read. */
record Disk(Path certificate, List<Path> sources, @Nullable Path binary, AtomicLong bytesRead)
    implements Inputs {
  private static final int LIMIT_MIB = 256;

  @Override
  public Contents read(Certificate names) throws IOException {
    List<byte[]> texts = new ArrayList<>();
    for (int i = 0; i < (sources.isEmpty() ? names.sources() : sources).size(); i++) {
      texts.add(read(sources.isEmpty() ? beside(names.sources().get(i)) : sources.get(i)));
    }
    return new Contents(texts, read(binary == null ? beside(names.executable()) : binary));
  }

  byte[] read(Path path) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new IOException(path + (Files.exists(path) ? ": not a readable file" : ": not found"));
    }
    // Some of the kernel's files never end, but they say that they are empty.
    long size = Files.size(path);
    if (size > ((long) LIMIT_MIB << 20) - bytesRead.getAndAdd(size)) {
      throw new IOException(path + ": past the limit of " + LIMIT_MIB + " MiB for all files");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes((int) size);
    }
  }

  private Path beside(FileDigest file) throws IOException {
    try {
      return certificate.resolveSibling(file.path());
    } catch (InvalidPathException e) {
      throw new IOException(file.path() + ": not a path", e);
    }
  }
}
