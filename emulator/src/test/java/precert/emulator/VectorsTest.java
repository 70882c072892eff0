package precert.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** Runs single-instruction vectors, in the form that docs/reference/emulator.md describes. */
class VectorsTest {
  record State(long[] d, long[] a, int ccr, long pc, int[][] ram) {}

  record Vector(String group, String name, State before, State after, long cycles) {}

  @Test
  void everyVectorMatchesInRegistersMemoryFlagsAndCycles() throws IOException {
    String file = System.getProperty("m68000.vectors", "");
    assumeTrue(!file.isEmpty(), "the system property m68000.vectors is not set");
    ObjectReader json = new ObjectMapper().readerFor(Vector.class);
    List<String> mismatches = new ArrayList<>();
    int count = 0;
    try (InputStream lines = new GZIPInputStream(Files.newInputStream(Path.of(file)))) {
      for (var vectors = json.<Vector>readValues(lines); vectors.hasNext(); count++) {
        Vector vector = vectors.next();
        String expected = describe(vector.after(), vector.cycles());
        String actual = run(vector);
        if (!actual.equals(expected)) {
          mismatches.add(vector.name() + "\n  expected " + expected + "\n  but was  " + actual);
        }
      }
    }
    assertThat(count).isPositive();
    assertThat(mismatches.stream().limit(10)).as("%d of %d", mismatches.size(), count).isEmpty();
  }

  private static String run(Vector vector) {
    Machine machine = Machine.bareWith24BitBus();
    State before = vector.before();
    for (int n = 0; n < 8; n++) {
      machine.setDataRegister(n, (int) before.d()[n]);
      machine.setAddressRegister(n, (int) before.a()[n]);
    }
    machine.setCcr(before.ccr());
    machine.setPc((int) before.pc());
    for (int[] cell : before.ram()) {
      machine.write(cell[0], new byte[] {(byte) cell[1]});
    }
    return machine
        .step()
        .map(Outcome::toString)
        .orElseGet(() -> describe(state(machine, vector.after().ram()), machine.cycles()));
  }

  private static State state(Machine machine, int[][] cells) {
    return new State(
        IntStream.range(0, 8)
            .map(machine::dataRegister)
            .mapToLong(Integer::toUnsignedLong)
            .toArray(),
        IntStream.range(0, 8)
            .map(machine::addressRegister)
            .mapToLong(Integer::toUnsignedLong)
            .toArray(),
        machine.ccr(),
        Integer.toUnsignedLong(machine.pc()),
        Stream.of(cells)
            .map(cell -> new int[] {cell[0], machine.read(cell[0], 1)[0] & 0xFF})
            .toArray(int[][]::new));
  }

  private static String describe(State state, long cycles) {
    return "d "
        + Arrays.toString(state.d())
        + " a "
        + Arrays.toString(state.a())
        + " ccr "
        + state.ccr()
        + " pc "
        + state.pc()
        + " ram "
        + Arrays.deepToString(state.ram())
        + " cycles "
        + cycles;
  }
}
