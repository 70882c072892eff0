package precert.certificates;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The PreScheme text that stands before every program. It is part of the format. */
public final class Prelude {
  private Prelude() {}

  /** File 0 of version 1, which has Linux as its only target. */
  public static String version1() {
    return text("v1/prelude.scm");
  }

  /** One of the format's files, by its path in this package. */
  static String text(String path) {
    try (InputStream in = Prelude.class.getResourceAsStream(path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
