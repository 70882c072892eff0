package precert.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import precert.checker.m68k.MachineInstruction;
import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.m68k.Operand;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.emulator.Machine;

/**
 * Holds the checker's 68000 to the single-instruction vectors of docs/reference/emulator.md, with
 * branches, calls, frames and jump tables. The emulator's machine only holds each state: it takes
 * no step.
 */
class VectorAgreementTest {
  record State(long[] d, long[] a, int ccr, long pc, int[][] ram) {
    int[] registers() {
      return LongStream.concat(LongStream.of(d), LongStream.of(a)).mapToInt(n -> (int) n).toArray();
    }
  }

  record Vector(String group, String name, State before, State after, long cycles) {}

  /** Enough for any 16-bit displacement from a7 to stay within the frame. */
  private static final int DEPTH = 1 << 13;

  private static final int[] EDGES = {0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE};

  private final Machine machine = Machine.bareWith24BitBus();
  private final Set<Operation> operations = EnumSet.noneOf(Operation.class);
  private final Set<Class<?>> modes = new HashSet<>();
  private final Set<Class<?>> stackModes = new HashSet<>();

  @Test
  void everyVectorThatTheModelAdmitsHasItsEffect() throws IOException {
    String file = System.getProperty("m68000.vectors", "");
    assumeTrue(!file.isEmpty(), "the system property m68000.vectors is not set");
    int agreed = 0;
    try (InputStream lines = new GZIPInputStream(Files.newInputStream(Path.of(file)))) {
      var vectors = new ObjectMapper().readerFor(Vector.class).<Vector>readValues(lines);
      while (vectors.hasNext()) {
        agreed += check(vectors.next()) ? 1 : 0;
      }
    }
    // No vector raises an exception.
    assertThat(operations).isEqualTo(EnumSet.complementOf(EnumSet.of(Operation.TRAP)));
    assertThat(modes).containsExactlyInAnyOrder(Operand.class.getPermittedSubclasses());
    assertThat(stackModes)
        .contains(
            Operand.Register.class,
            Operand.Displaced.class,
            Operand.PostIncrement.class,
            Operand.PreDecrement.class);
    if (Boolean.getBoolean("precert.long")) {
      System.out.println("the model admitted and matched " + agreed + " vectors");
    }
  }

  private boolean check(Vector vector) {
    Map<Integer, Byte> memory = load(vector.before());
    ByteBuffer code = ByteBuffer.wrap(machine.read(machine.pc(), Model.LONGEST));
    Model model = new Model(machine, code.getShort(0) == Model.RTS ? 0 : DEPTH);
    assumeCodes(model, vector.before().ccr());
    clearIgnoredBits(code);
    Optional<Prediction> promised;
    try {
      promised = model.step();
    } catch (Rejection notAdmitted) {
      return false;
    }
    machine.write(machine.pc(), code.array());
    promised.ifPresent(prediction -> compare(vector, model, prediction, memory));
    return promised.isPresent();
  }

  private void compare(
      Vector vector, Model model, Prediction prediction, Map<Integer, Byte> memory) {
    State after = vector.after();
    assertThat(prediction.difference(after.registers(), (int) after.pc(), after.ccr()))
        .as(vector.name())
        .isEmpty();
    memory.putAll(prediction.stores());
    int popped = model.stackPointer() - vector.before().registers()[Processor.A7];
    Map<Integer, Byte> actual = bytes(after);
    for (int at : actual.keySet()) {
      boolean isForgotten = ((model.stackPointer() - 1 - at) & Model.BUS) < popped;
      byte predicted = model.frameByte(at).orElse(memory.getOrDefault(at, (byte) 0));
      memory.put(at, isForgotten ? actual.get(at) : predicted);
    }
    memory.values().removeIf(value -> value == 0);
    actual.values().removeIf(value -> value == 0);
    assertThat(memory).as(vector.name()).isEqualTo(actual);
    MachineInstruction instruction = prediction.instruction();
    operations.add(instruction.operation());
    for (Operand operand : List.of(instruction.source(), instruction.destination())) {
      (usesStack(operand) ? stackModes : modes).add(operand.getClass());
    }
  }

  private static boolean usesStack(Operand operand) {
    return operand.equals(Processor.STACK_POINTER)
        || operand.equals(new Operand.PostIncrement(Processor.A7))
        || operand.equals(new Operand.PreDecrement(Processor.A7))
        || (operand instanceof Operand.Displaced it && it.register() == Processor.A7);
  }

  private Map<Integer, Byte> load(State state) {
    for (int number = 0; number < 8; number++) {
      machine.setDataRegister(number, (int) state.d()[number]);
      machine.setAddressRegister(number, (int) state.a()[number]);
    }
    machine.setPc((int) state.pc());
    Map<Integer, Byte> memory = bytes(state);
    memory.forEach((at, value) -> machine.write(at, new byte[] {value}));
    return memory;
  }

  private static Map<Integer, Byte> bytes(State state) {
    Map<Integer, Byte> bytes = new HashMap<>();
    for (int[] cell : state.ram()) {
      bytes.put(cell[0], (byte) cell[1]);
    }
    return bytes;
  }

  /** Lets the model know the vector's condition codes, if a comparison can leave them. */
  private static void assumeCodes(Model model, int ccr) {
    for (int a : EDGES) {
      for (int b : EDGES) {
        int n = a - b < 0 ? 8 : 0;
        int v = (long) a - b != a - b ? 2 : 0;
        int c = Integer.compareUnsigned(a, b) < 0 ? 1 : 0;
        if ((n | (a == b ? 4 : 0) | v | c) == (ccr & 15)) {
          model.compare(a, b);
          return;
        }
      }
    }
  }

  /**
   * The vectors have noise in the bits of an index word or a bit number that the 68000 ignores and
   * the decoder wants 0. This clears them in as few extension words as it takes.
   */
  private void clearIgnoredBits(ByteBuffer code) {
    IntStream.range(0, 16)
        .mapToObj(
            words -> {
              byte[] cleared = code.array().clone();
              for (int word = 0; word < 4; word++) {
                int ignored = word == 0 && code.get(0) == 0x08 ? 0xff : 0x07;
                cleared[2 + 2 * word] &= (byte) ((words >> word & 1) == 1 ? ~ignored : -1);
              }
              return cleared;
            })
        .filter(cleared -> Model.decode(ByteBuffer.wrap(cleared)).isPresent())
        .findFirst()
        .ifPresent(cleared -> machine.write(machine.pc(), cleared));
  }
}
