package precert.emulator;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * What a program sees of the world. The streams are flushed after each write, and never closed.
 *
 * @param input standard input
 * @param output standard output
 * @param error standard error
 * @param workingFolder where relative file names start
 */
public record Host(InputStream input, OutputStream output, OutputStream error, Path workingFolder) {
  /** A host with empty input that discards output. */
  public static Host silent() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new Host(InputStream.nullInputStream(), nowhere, nowhere, Path.of(""));
  }
}
