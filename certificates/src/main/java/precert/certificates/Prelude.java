package precert.certificates;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The PreScheme text that stands before every program. It is part of the format. */
public final class Prelude {
  private Prelude() {}

  /** The prelude's file, byte for byte. */
  public static byte[] bytes() {
    try (InputStream in = Prelude.class.getResourceAsStream("prelude.scm")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
