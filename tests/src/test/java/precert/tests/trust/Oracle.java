package precert.tests.trust;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds an executable in the emulator to its source in the interpreter, on several inputs. */
final class Oracle {
  private final Path folder;
  private final long maxSteps;
  private final long maxCycles;
  private final Map<List<String>, Optional<Behaviour>> meanings = new HashMap<>();
  private int runsCompared;

  Oracle(Path folder, long maxSteps, long maxCycles) {
    this.folder = folder;
    this.maxSteps = maxSteps;
    this.maxCycles = maxCycles;
  }

  /** How the executable departs from a defined run of the source, if it does. */
  Optional<String> difference(Build build) {
    String text = build.text();
    for (String input : Originals.INPUTS) {
      Optional<Behaviour> meant =
          meanings.computeIfAbsent(
              List.of(text, input), it -> Behaviour.ofSource(text, input, folder, maxSteps));
      if (meant.isPresent()) {
        Behaviour seen = Behaviour.ofExecutable(build.executable(), input, folder, maxCycles);
        runsCompared++;
        if (!seen.equals(meant.get())) {
          return Optional.of("gives " + seen + " in place of " + meant.get());
        }
      }
    }
    return Optional.empty();
  }

  int runsCompared() {
    return runsCompared;
  }
}
