package precert.cli.regress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.lang3.StringUtils;

/** One line on standard error that is rewritten in place, if that is a terminal. */
final class Progress {
  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static final String PROPERTY = "precert.terminal";

  private static final int WIDTH = 60;

  private final OutputStream stream;
  private final boolean wanted = Boolean.getBoolean(PROPERTY);
  private String shown = "";

  Progress(OutputStream stream) {
    this.stream = stream;
  }

  void show(int done, int total, Subject awaited) {
    String line = done + "/" + total + " " + awaited.name().replaceAll("[^ -~]", "?");
    replace(StringUtils.abbreviateMiddle(line, "...", WIDTH));
  }

  void clear() {
    replace("");
  }

  private void replace(String line) {
    if (!wanted || line.equals(shown)) {
      return;
    }
    try {
      stream.write((StringUtils.rightPad(line, shown.length()) + "\r").getBytes(UTF_8));
      stream.flush();
      shown = line;
    } catch (IOException ignored) {
      // The results do not depend on it.
      shown = "";
    }
  }
}
