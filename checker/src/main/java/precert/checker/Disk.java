package precert.checker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.checker.prescheme.expand.Dialect;
import precert.checker.refusal.Rejection;
import precert.checker.text.SourceText;
import precert.scheme48.FileName;
import precert.scheme48.Loader;

/** The files of one check. A certificate may name anything, so only so much is ever read. */
final class Disk implements Inputs {
  private static final int LIMIT_MIB = 256;

  private final Path certificate;
  private final List<Path> given;
  private final @Nullable Path binary;
  private long bytesLeft = (long) LIMIT_MIB << 20;

  /**
   * Any sources or binary that the user gave take the place of those that the certificate names.
   */
  Disk(Path certificate, List<Path> given, @Nullable Path binary) {
    this.certificate = certificate;
    this.given = given;
    this.binary = binary;
  }

  /**
   * Configuration files come first, and say for themselves which files follow. So a certificate
   * cannot put another file in the place of one that a structure loads.
   */
  @Override
  public Contents read(Certificate named) throws IOException {
    List<Path> listed = new ArrayList<>(given);
    if (given.isEmpty()) {
      for (FileDigest source : named.sources()) {
        listed.add(beside(certificate, source.path()));
      }
    }
    List<Path> paths = new ArrayList<>();
    List<byte[]> sources = new ArrayList<>();
    List<String> configurations = new ArrayList<>();
    for (Path path : listed) {
      byte[] bytes = read(path);
      boolean mayConfigure = configurations.size() == paths.size();
      if (mayConfigure && Loader.isConfiguration(SourceText.decode(bytes))) {
        configurations.add(SourceText.decode(bytes));
      } else if (!configurations.isEmpty()) {
        break;
      }
      paths.add(path);
      sources.add(bytes);
    }
    for (FileName loaded : Dialect.filesLoadedBy(configurations)) {
      Path path = beside(paths.get(loaded.configuration()), loaded.path());
      paths.add(path);
      byte[] bytes = read(path);
      // The loader is given texts without names, and must count the configuration files alike.
      if (sources.size() == configurations.size()
          && Loader.isConfiguration(SourceText.decode(bytes))) {
        throw new Rejection("a structure loads a configuration file").at(path.toString());
      }
      sources.add(bytes);
    }
    requireGivenAmong(paths);
    Path executable = binary == null ? beside(certificate, named.executable().path()) : binary;
    return new Contents(sources, read(executable), Optional.of(new Names(paths, executable)));
  }

  byte[] read(Path path) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new IOException(path + (Files.exists(path) ? ": not a readable file" : ": not found"));
    }
    // Some of the kernel's files never end, but they say that they are empty.
    long size = Files.size(path);
    if (size > bytesLeft) {
      throw new IOException(path + ": past the limit of " + LIMIT_MIB + " MiB for all files");
    }
    bytesLeft -= size;
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes((int) size);
    }
  }

  /** The user must not be left thinking that a file was checked when it was passed over. */
  private void requireGivenAmong(List<Path> read) throws IOException {
    for (int i = 0; i < given.size(); i++) {
      Path source = given.get(i);
      if (i >= read.size() || !Files.exists(source) || !Files.isSameFile(source, read.get(i))) {
        throw new Rejection("the structures do not load it as source " + (i + 1))
            .at(source.toString());
      }
    }
  }

  private static Path beside(Path file, String path) throws IOException {
    try {
      return file.resolveSibling(path);
    } catch (InvalidPathException e) {
      throw new IOException(path + ": not a path", e);
    }
  }
}
