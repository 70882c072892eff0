package precert.tests.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** The runtime as the format's page gives it. */
final class Published {
  private Published() {}

  /** The block for a source file, without its marks, and with letters for addresses. */
  static String hex(String name) throws IOException {
    return Files.readAllLines(Path.of("../docs/format/targets.md")).stream()
        .dropWhile(line -> !line.startsWith("`" + name + ".s`"))
        .dropWhile(line -> !line.equals("```"))
        .skip(1)
        .takeWhile(line -> !line.equals("```"))
        .collect(Collectors.joining())
        .replaceAll("[<!>]", "");
  }
}
