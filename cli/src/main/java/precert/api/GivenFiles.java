package precert.api;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import precert.cli.Failure;
import precert.cli.SourceSet;

/** The caller's files, standing in for a disk. */
final class GivenFiles {
  private final List<SourceFile> files;

  /** Copies the bytes, so that what is checked is what was compiled. */
  GivenFiles(List<SourceFile> sources) {
    if (sources.isEmpty()) {
      throw new IllegalArgumentException("a program needs at least one source");
    }
    files = sources.stream().map(it -> new SourceFile(it.path(), it.bytes().clone())).toList();
  }

  SourceSet all() {
    return SourceSet.decode(
        files.stream().map(SourceFile::path).toList(),
        files.stream().map(SourceFile::bytes).toList());
  }

  /** All of them; or the leading configuration files, and then those that their program loads. */
  SourceSet preSchemeProgram() {
    SourceSet configurations = all().configurations();
    return configurations.names().isEmpty() ? all() : configurations.withLoadedFiles(this::read);
  }

  private byte[] read(String path) {
    return files.stream()
        .filter(file -> normalised(file.path()).equals(normalised(path)))
        .findFirst()
        .orElseThrow(() -> Failure.usage(path + " is not among the sources given"))
        .bytes();
  }

  private static String normalised(String path) {
    try {
      return Path.of(path).normalize().toString();
    } catch (InvalidPathException noFileOnThisSystem) {
      return path;
    }
  }
}
