package precert.compiler.language;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * What a running program sees. The streams belong to the caller, and are never closed.
 *
 * @param folder where relative file names start
 * @param arguments the program's name, and then its command-line arguments
 */
public record World(
    InputStream input,
    OutputStream output,
    OutputStream error,
    Path folder,
    List<String> arguments) {
  public World(InputStream input, OutputStream output, OutputStream error, Path folder) {
    this(input, output, error, folder, List.of("program"));
  }

  public World withArguments(List<String> nameAndArguments) {
    return new World(input, output, error, folder, nameAndArguments);
  }
}
