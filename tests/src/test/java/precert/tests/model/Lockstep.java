package precert.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.model.Model.BUS;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import precert.emulator.Machine;
import precert.emulator.Outcome;

/** Runs the model and the emulator side by side, from random states, in a memory of noise. */
final class Lockstep {
  private static final int CODE = 0x40_0000;
  private static final int BASE = 0x80_0000;

  /** The bytes below the return address that are watched. No trial writes deeper. */
  private static final int STACK = 64;

  private static final int[] EDGES = {
    0, 0, 1, 2, 4, 8, 16, 31, 32, 33, 63, 64, 127, 128, 255, 256, 0x7fff, 0x8000, 0xffff, 0x7fffffff
  };

  private final Random random;
  private final Machine machine = Machine.bareWith24BitBus();

  /** The emulator's memory as it would be if only the model's stores had changed it. */
  private final byte[] memory = new byte[BUS + 1];

  private final StringBuilder history = new StringBuilder();
  private Model model;
  long steps;
  long conditions;

  Lockstep(Random random) {
    this.random = random;
    random.nextBytes(memory);
    machine.write(0, memory);
  }

  /** Starts a trial. Even registers make no odd address. */
  void start(int depth, boolean isEven) {
    for (int number = 0; number < 8; number++) {
      int data = number > 0 && random.nextInt(6) == 0 ? machine.dataRegister(0) : anyWord();
      machine.setDataRegister(number, isEven ? data & -2 : data);
      machine.setAddressRegister(number, isEven || random.nextInt(8) > 0 ? anyWord() & -2 : data);
    }
    machine.setAddressRegister(7, BASE - 4 * depth);
    machine.setCcr(random.nextInt(32));
    scribble(BASE + 4);
    model = new Model(machine, depth);
    history.setLength(0);
    history.append("registers ").append(Arrays.toString(Model.registers(machine)));
  }

  /**
   * Has both take one instruction, unless the model promises nothing about it, and says whether
   * they did. A rejection passes through.
   */
  boolean step(ByteBuffer code) {
    int pc = CODE + 2 * random.nextInt(16);
    write(pc, code.array());
    machine.setPc(pc);
    history.append(", then ").append(HexFormat.of().formatHex(code.array()));
    Optional<Prediction> promised = model.step();
    if (promised.isEmpty()) {
      return false;
    }
    Prediction prediction = promised.get();
    Map<Integer, Byte> bytes = new HashMap<>(prediction.stores());
    for (int at = Math.max(model.stackPointer(), BASE - STACK); at < BASE + 4; at++) {
      bytes.put(at, model.frameByte(at).orElse(memory[at]));
    }
    Optional<Outcome> halt = machine.step();
    require(halt.map(Outcome::toString).orElse(""));
    require(prediction.difference(Model.registers(machine), machine.pc(), machine.ccr()));
    bytes.forEach(
        (at, value) -> {
          require(machine.read(at, 1)[0] == value ? "" : "the byte at " + at);
          memory[at] = value;
        });
    // A callee or the kernel may overwrite what lies below the stack pointer at any time.
    scribble(Math.max(model.stackPointer(), BASE - STACK));
    steps++;
    conditions += Integer.bitCount(prediction.known());
    return true;
  }

  /** Whether the frame leaves room for another instruction within the watched bytes. */
  boolean isShallow() {
    return model.stackPointer() >= BASE - STACK + 8;
  }

  void assertNoStoreWentUnpredicted() {
    assertThat(Arrays.mismatch(machine.read(0, memory.length), memory))
        .as("the first address at which the emulator stored and the model did not")
        .isEqualTo(-1);
  }

  private void require(String difference) {
    if (!difference.isEmpty()) {
      throw new AssertionError(history + ": " + difference);
    }
  }

  private void scribble(int end) {
    byte[] noise = new byte[end - (BASE - STACK)];
    random.nextBytes(noise);
    write(BASE - STACK, noise);
  }

  private void write(int address, byte[] bytes) {
    machine.write(address, bytes);
    System.arraycopy(bytes, 0, memory, address, bytes.length);
  }

  private int anyWord() {
    int edge = EDGES[random.nextInt(EDGES.length)];
    return switch (random.nextInt(6)) {
      case 0, 1 -> random.nextInt();
      case 2 -> ~edge;
      case 3 -> random.nextInt() << 16 | edge;
      default -> edge;
    };
  }
}
