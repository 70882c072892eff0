package precert.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.checker.m68k.Processor.A7;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import precert.checker.m68k.Decoder;
import precert.checker.m68k.MachineInstruction;
import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.m68k.MachineInstruction.When;
import precert.checker.m68k.Operand;
import precert.checker.m68k.Processor;
import precert.checker.m68k.Text;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;
import precert.emulator.Machine;

/**
 * The checker's symbolic 68000, whose symbols stand for a machine's registers and memory. It only
 * reads the machine, and must take each step before the machine does.
 */
final class Model implements Processor.World {
  static final int BUS = 0xff_ffff;
  static final int LONGEST = 10;
  static final int RTS = 0x4e75;
  static final int COMPARE_D0_WITH_D1 = 0xb081;

  private static final int NO_SUCH_CALL = -38;
  private static final int NOISE = 0x9e3779b9;

  private final Algebra algebra = new Algebra(new Budget(Long.MAX_VALUE, "operations"));
  private final Valuation values = new Valuation(this::unwrittenFrameWord);
  private final Machine machine;
  private final Processor processor;
  private final int base;
  private Map<Integer, Byte> stores;
  private boolean isPromised;
  private int loads;

  Model(Machine machine, int depth) {
    this.machine = machine;
    processor = new Processor(algebra, Value.ZERO, depth);
    int[] registers = registers(machine);
    for (int number = 0; number < A7; number++) {
      values.bind(Name.Kind.REGISTER.numbered(number), registers[number]);
    }
    base = registers[A7] + 4 * depth;
    values.bind(Name.BASE, base);
  }

  static int[] registers(Machine machine) {
    int[] registers = new int[A7 + 1];
    for (int number = 0; number < 8; number++) {
      registers[number] = machine.dataRegister(number);
      registers[8 + number] = machine.addressRegister(number);
    }
    return registers;
  }

  /** The instruction with this opcode and extension words of 0, if the decoder admits it. */
  static Optional<MachineInstruction> decode(int opcode) {
    return decode(ByteBuffer.allocate(LONGEST).putShort(0, (short) opcode));
  }

  static Optional<MachineInstruction> decode(ByteBuffer code) {
    try {
      return Optional.of(Decoder.decode(new Text(0, code), 0));
    } catch (Rejection notAdmitted) {
      return Optional.empty();
    }
  }

  /** Makes the condition codes those of comparing two words. */
  void compare(int left, int right) {
    Value[] saved = {processor.register(0), processor.register(1)};
    processor.setRegister(0, algebra.constant(left));
    processor.setRegister(1, algebra.constant(right));
    processor.execute(decode(COMPARE_D0_WITH_D1).orElseThrow(), this);
    processor.setRegister(0, saved[0]);
    processor.setRegister(1, saved[1]);
  }

  /**
   * Takes the machine's next instruction, or throws the checker's rejection. The result is empty if
   * the step is one that no defined run of PAL can share, such as a word access at an odd address.
   */
  Optional<Prediction> step() {
    stores = new HashMap<>();
    isPromised = true;
    MachineInstruction decoded = Decoder.decode(text(machine.pc(), LONGEST), machine.pc());
    MachineInstruction instruction = lookUp(decoded);
    int pc = execute(instruction);
    int[] registers = new int[A7 + 1];
    for (int number = 0; number < A7; number++) {
      registers[number] = values.of(processor.register(number));
    }
    registers[A7] = stackPointer();
    if (instruction.operation() == Operation.JSR) {
      registers[A7] -= 4;
      put(registers[A7], 4, instruction.next());
    } else if (instruction.operation() == Operation.RTS) {
      registers[A7] += 4;
    }
    int known = 0;
    int taken = 0;
    for (int number = 0; number < When.values().length; number++) {
      Optional<Boolean> holds = truthIfKnown(When.values()[number]);
      known |= holds.isPresent() ? 1 << number : 0;
      taken |= holds.orElse(false) ? 1 << number : 0;
    }
    return isPromised
        ? Optional.of(new Prediction(decoded, registers, pc, stores, known, taken))
        : Optional.empty();
  }

  int stackPointer() {
    return base - 4 * processor.depth();
  }

  /** What the model says that a byte of the frame now holds; empty for any other address. */
  Optional<Byte> frameByte(int address) {
    int below = (base - 1 - address) & BUS;
    return below / 4 < processor.depth()
        ? Optional.of((byte) (values.of(processor.frameWord(below / 4 + 1)) >> 8 * (below % 4)))
        : Optional.empty();
  }

  /** Of a jump table's entries, the one that this state selects. */
  private MachineInstruction lookUp(MachineInstruction instruction) {
    if (!(instruction.source() instanceof Operand.Indexed source)
        || !(source.base() instanceof Operand.Absolute)
        || instruction.operation() == Operation.LEA) {
      return instruction;
    }
    int entry = values.of(processor.address(source));
    isPromised &= !isInStack(entry);
    return instruction.withEntry(entry, text(entry, 4));
  }

  /** Gives the next instruction's address, by the parts of the model that a path uses for it. */
  private int execute(MachineInstruction instruction) {
    Operand source = instruction.source();
    switch (instruction.operation()) {
      case BCC -> {
        return truth(instruction.when())
            ? values.of(processor.address(source))
            : instruction.next();
      }
      case DBRA -> {
        boolean ends = values.holds(processor.countEnds(registerOf(instruction)));
        processor.count(registerOf(instruction), ends);
        return ends ? instruction.next() : values.of(processor.address(source));
      }
      case JMP, JSR -> {
        return values.of(processor.address(source));
      }
      case RTS -> {
        Rejection.require(processor.depth() == 0, "rts with a frame");
        return read(base, 4);
      }
      case TRAP -> {
        isPromised = machine.dataRegister(0) < 0;
        processor.clobber(1);
        processor.setRegister(0, algebra.constant(NO_SUCH_CALL));
      }
      default -> processor.execute(instruction, this);
    }
    return instruction.next();
  }

  private static int registerOf(MachineInstruction instruction) {
    return ((Operand.Register) instruction.destination()).number();
  }

  private boolean truth(When when) {
    List<Boolean> truths = processor.readings(when).stream().map(values::holds).distinct().toList();
    assertThat(truths).as("the readings of %s", when).hasSize(1);
    return truths.get(0);
  }

  private Optional<Boolean> truthIfKnown(When when) {
    try {
      return Optional.of(truth(when));
    } catch (Rejection notKnown) {
      return Optional.empty();
    }
  }

  /** Only the low part of a load has meaning, so the rest is noise. */
  @Override
  public Value load(Size size, Value address, Operand operand) {
    Name name = Name.Kind.SLOT.numbered(loads++);
    values.bind(name, read(access(size.bytes, address), size.bytes) | (NOISE & ~size.mask));
    return algebra.symbol(name);
  }

  @Override
  public void store(Size size, Value address, Operand operand, Value value) {
    put(access(size.bytes, address), size.bytes, values.of(value));
  }

  @Override
  public void require(Condition condition, String words) {
    isPromised &= values.holds(condition);
  }

  private int access(int size, Value address) {
    int at = values.of(address);
    isPromised &= (size == 1 || at % 2 == 0) && !isInStack(at);
    return at;
  }

  /** Whether an access here may touch the frame, the return address or the words just below. */
  private boolean isInStack(int address) {
    return ((base + 4 - address) & BUS) < 4 * processor.deepest() + 16;
  }

  private void put(int address, int size, int value) {
    for (int i = 0; i < size; i++) {
      stores.put((address + i) & BUS, (byte) (value >> 8 * (size - 1 - i)));
    }
  }

  /** A frame word's symbol is whatever lies there when it first appears. */
  private int unwrittenFrameWord(Name word) {
    return read(base - 4 * word.number(), 4);
  }

  private int read(int address, int size) {
    int value = 0;
    for (byte part : machine.read(address, size)) {
      value = value << 8 | (part & 0xff);
    }
    return value;
  }

  private Text text(int address, int length) {
    return new Text(address, ByteBuffer.wrap(machine.read(address, length)));
  }
}
