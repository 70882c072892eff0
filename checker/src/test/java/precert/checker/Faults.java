package precert.checker;

import java.nio.file.Path;

/** Inputs that an earlier checker got wrong. */
public final class Faults {
  private Faults() {}

  public static Path path(String name) {
    return Path.of("src/test/resources/precert/checker/faults", name);
  }
}
