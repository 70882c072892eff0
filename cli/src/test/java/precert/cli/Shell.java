package precert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import precert.compiler.Languages;
import precert.compiler.language.Language;
import precert.compiler.language.World;

/** Runs commands in a folder: precert's in this process, and others in their own. */
public record Shell(Path folder, Languages languages, byte[] input) {
  /** What a command left behind. */
  public record Result(int status, byte[] outputBytes, String error) {
    public String output() {
      return new String(outputBytes, UTF_8);
    }
  }

  public Shell(Path folder) {
    this(folder, Languages.standard(), new byte[0]);
  }

  /** This shell with another compiler, such as one with a planted bug. */
  public Shell with(Language... substitutes) {
    return new Shell(folder, new Languages(List.of(substitutes)), input);
  }

  public Shell withInput(byte[] bytes) {
    return new Shell(folder, languages, bytes);
  }

  public Result precert(String... arguments) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream error = new ByteArrayOutputStream();
    World world = new World(new ByteArrayInputStream(input), output, error, folder);
    int status = new Precert(world, languages).run(arguments);
    return new Result(status, output.toByteArray(), error.toString(UTF_8));
  }

  /** Runs a command that must end with status 0 and no message. */
  public Result succeed(String... arguments) {
    Result result = precert(arguments);
    assertThat(result.error()).isEmpty();
    assertThat(result.status()).as(result.output()).isZero();
    return result;
  }

  /** Runs another program, and skips the test if that is not installed. */
  public Result external(String... command) throws IOException, InterruptedException {
    Path streams = Files.createTempDirectory("precert-streams");
    Path in = Files.write(streams.resolve("in"), input);
    Path out = streams.resolve("out");
    Path error = streams.resolve("error");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectInput(in.toFile()).redirectOutput(out.toFile()).redirectError(error.toFile());
    Process process = null;
    try {
      try {
        process = builder.start();
      } catch (IOException missing) {
        return abort(command[0] + " is not installed");
      }
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", command[0]).isTrue();
      return new Result(
          process.exitValue(),
          Files.readAllBytes(out),
          new String(Files.readAllBytes(error), UTF_8));
    } finally {
      if (process != null) {
        process.destroyForcibly();
      }
      for (Path path : List.of(in, out, error, streams)) {
        Files.deleteIfExists(path);
      }
    }
  }

  public void write(String name, String text) {
    write(name, text.getBytes(UTF_8));
  }

  public void write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public byte[] read(String name) {
    try {
      return Files.readAllBytes(folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String text(String name) {
    return new String(read(name), UTF_8);
  }

  /** The names in the folder, hidden ones included, in order. */
  public List<String> files() {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
