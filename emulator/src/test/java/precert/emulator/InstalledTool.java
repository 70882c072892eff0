package precert.emulator;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * A finished run of another program. The test is skipped if that is not installed.
 *
 * @param status its exit status, or 128 plus the signal that ended it
 * @param output its standard output
 */
record InstalledTool(int status, String output) {
  static InstalledTool run(Path folder, String input, String... command)
      throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectInput(Files.writeString(folder.resolve("input"), input).toFile())
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    Process process;
    try {
      process = builder.start();
    } catch (IOException missing) {
      return abort(command[0] + " is not installed");
    }
    if (!process.waitFor(2, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError(command[0] + " did not end");
    }
    return new InstalledTool(process.exitValue(), Files.readString(output));
  }
}
