package precert.tests.targets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.targets.Made.target;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.emulator.Executable;
import precert.emulator.FaultKind;
import precert.emulator.Host;
import precert.emulator.Machine;
import precert.emulator.Outcome;
import precert.emulator.RunOptions;

/** A test of the stack may stand before any instruction, so an overflow must be safe at each. */
class RestartTest {
  /** It fills the error port's buffer exactly, closes one file and leaves another open. */
  private static final String PORTS =
      """
      (define left (open-output-file "left"))
      (write "text" left)
      (close-output-port (open-output-file "closed"))
      (do ((i 0 (+ i 1))) ((= i 1024) 0) (write-char #\\x (current-error-port)))
      """;

  /** The runtime's {@code overflow} starts by loading 139, and the program follows it. */
  private static final String OVERFLOW = "223c0000008b";

  private static final int OVERFLOW_BYTES = 24;
  private static final int RUNTIME_BYTES = 256;
  private static final RunOptions BRIEFLY = RunOptions.DEFAULT.withCycleLimit(10_000_000);

  @ParameterizedTest
  @ValueSource(strings = {"atari", "amiga"})
  void anOverflowAnywhereIsReportedAndHarmsNothing(String name, @TempDir Path folder) {
    Made made = Made.of(PORTS, target(name).withHeap(4096));
    Executable program = made.load();
    Machine first = start(program, folder, OutputStream.nullOutputStream());
    String runtime = HexFormat.of().formatHex(first.read(first.pc(), RUNTIME_BYTES));
    int overflow = first.pc() + runtime.indexOf(OVERFLOW) / 2;
    SortedSet<Integer> moments =
        firstAndLastVisits(first, overflow + OVERFLOW_BYTES, first.pc() + made.file().length);
    assertThat(moments).hasSizeGreaterThan(100);

    List<String> failures = new ArrayList<>();
    for (int moment : moments) {
      ByteArrayOutputStream console = new ByteArrayOutputStream();
      Machine machine = start(program, folder, console);
      for (int step = 0; step < moment; step++) {
        machine.step();
      }
      machine.setPc(overflow);
      Outcome outcome = machine.run(BRIEFLY).outcome();
      if (!isOrderly(outcome) || !console.toString(ISO_8859_1).contains("stack overflow")) {
        failures.add("after " + moment + " steps: " + outcome);
      }
    }
    assertThat(failures).isEmpty();
  }

  /** A file that is just being opened or closed may stay open. */
  private static boolean isOrderly(Outcome outcome) {
    return outcome instanceof Outcome.Fault fault
        ? fault.kind() == FaultKind.NOT_GIVEN_BACK
        : outcome.equals(new Outcome.Exited(139));
  }

  private static Machine start(Executable program, Path folder, OutputStream console) {
    return Machine.of(
        program, new Host(InputStream.nullInputStream(), console, console, folder, List.of("p")));
  }

  /** The numbers of steps after which a whole run is first and last at each of some addresses. */
  private static SortedSet<Integer> firstAndLastVisits(Machine machine, int from, int to) {
    SortedSet<Integer> visits = new TreeSet<>();
    Map<Integer, Integer> last = new HashMap<>();
    for (int steps = 1; machine.step().isEmpty(); steps++) {
      if (machine.pc() >= from && machine.pc() < to && last.put(machine.pc(), steps) == null) {
        visits.add(steps);
      }
    }
    visits.addAll(last.values());
    return visits;
  }
}
