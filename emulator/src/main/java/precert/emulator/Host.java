package precert.emulator;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * What a program sees of the world. The streams are flushed after each write, and never closed.
 *
 * @param input standard input
 * @param output standard output
 * @param error standard error
 * @param workingFolder where relative file names start
 * @param arguments the program's name, and then its arguments
 */
public record Host(
    InputStream input,
    OutputStream output,
    OutputStream error,
    Path workingFolder,
    List<String> arguments) {
  /** A host that gives the program neither a name nor arguments. */
  public Host(InputStream input, OutputStream output, OutputStream error, Path workingFolder) {
    this(input, output, error, workingFolder, List.of());
  }

  /** The same host with these, of which the first is the program's name. */
  public Host withArguments(List<String> given) {
    return new Host(input, output, error, workingFolder, List.copyOf(given));
  }

  /** A host with empty input that discards output. */
  public static Host silent() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new Host(InputStream.nullInputStream(), nowhere, nowhere, Path.of(""));
  }
}
