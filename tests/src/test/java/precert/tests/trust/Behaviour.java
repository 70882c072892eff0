package precert.tests.trust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Optional;
import precert.compiler.language.World;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.interpret.Ending;
import precert.compiler.prescheme.interpret.TermInterpreter;
import precert.compiler.prescheme.link.Target;
import precert.emulator.Board;
import precert.emulator.Executable;
import precert.emulator.Host;
import precert.emulator.InvalidExecutableException;
import precert.emulator.Outcome;
import precert.emulator.RunOptions;

/** All that can be seen of a run. */
record Behaviour(String ending, String output, String error) {
  /** What the source means. It is empty if the run is erroneous or endless, so nothing is owed. */
  static Optional<Behaviour> ofSource(String source, String input, Path folder, long maxSteps) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream error = new ByteArrayOutputStream();
    World world = new World(stream(input), output, error, folder);
    Ending ending =
        TermInterpreter.runSource(Expander.expand(Build.sources(source)), world, maxSteps);
    return ending.kind() == Ending.Kind.EXITED
        ? Optional.of(of("status " + ending.status(), output, error))
        : Optional.empty();
  }

  static Behaviour ofExecutable(byte[] executable, String input, Path folder, long maxCycles) {
    return ofExecutable(executable, Target.LINUX, input, folder, maxCycles);
  }

  static Behaviour ofExecutable(
      byte[] executable, Target target, String input, Path folder, long maxCycles) {
    Optional<Board> board =
        Optional.of(target.boardNumbers()).filter(it -> !it.isEmpty()).map(Board::of);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream error = new ByteArrayOutputStream();
    Host host = new Host(stream(input), output, error, folder);
    try {
      Outcome outcome =
          Executable.load(executable, board)
              .run(host, RunOptions.DEFAULT.withCycleLimit(maxCycles))
              .outcome();
      return of(
          outcome instanceof Outcome.Exited ? "status " + outcome.status() : outcome.toString(),
          output,
          error);
    } catch (InvalidExecutableException e) {
      return of("not loaded: " + e.getMessage(), output, error);
    }
  }

  private static Behaviour of(
      String ending, ByteArrayOutputStream output, ByteArrayOutputStream error) {
    return new Behaviour(ending, output.toString(ISO_8859_1), error.toString(ISO_8859_1));
  }

  private static ByteArrayInputStream stream(String input) {
    return new ByteArrayInputStream(input.getBytes(ISO_8859_1));
  }
}
