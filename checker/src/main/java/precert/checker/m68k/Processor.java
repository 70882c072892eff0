package precert.checker.m68k;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.symbolic.Name.Kind.FRAME_WORD;
import static precert.checker.symbolic.Name.Kind.REGISTER;
import static precert.checker.symbolic.Value.ZERO;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.m68k.MachineInstruction.When;
import precert.checker.m68k.Operand.Displaced;
import precert.checker.m68k.Operand.Immediate;
import precert.checker.m68k.Operand.PostIncrement;
import precert.checker.m68k.Operand.PreDecrement;
import precert.checker.m68k.Operand.Register;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Trie;
import precert.checker.symbolic.Value;

/** Registers, condition codes and frame. The caller keeps the program counter and the memory. */
public final class Processor {
  public static final int A0 = 8;
  public static final int A7 = 15;
  public static final Register STACK_POINTER = new Register(A7);
  public static final int MAX_DEPTH = 1 << 18;

  private static final String ONLY_FRAME = "a7 is used other than to reach or move the frame";

  /** What lies outside the registers and the frame. */
  public interface World {
    /** A value whose low part is what lies at an address, which this operand has named. */
    Value load(Size size, Value address, Operand operand);

    void store(Size size, Value address, Operand operand, Value value);

    /** Rejects unless the condition, which the words state, is known to hold. */
    void require(Condition condition, String words);
  }

  /** An operand, once found. Only the low part of what is read or written has meaning. */
  private record Access(Supplier<Value> reader, Consumer<Value> writer) {}

  private final Algebra algebra;
  private final Value image;
  private final Value[] registers;
  private Codes codes = Codes.UNKNOWN;
  private Trie<Value> frame = new Trie<>();
  private int depth;
  private int deepest;

  /**
   * Starts with the codes unknown, and each register and frame word a symbol of its own name. The
   * symbol {@code base} is what a7 holds when there is no frame.
   */
  public Processor(Algebra algebra, Value image, int depth) {
    this.algebra = algebra;
    this.image = image;
    this.depth = depth;
    deepest = depth;
    registers = new Value[A7 + 1];
    Arrays.setAll(registers, it -> algebra.symbol(it < A7 ? REGISTER.numbered(it) : Name.BASE));
    registers[A7] = algebra.plus(registers[A7], -4 * depth);
  }

  public Processor(Processor original) {
    algebra = original.algebra;
    image = original.image;
    registers = original.registers.clone();
    codes = original.codes;
    frame = original.frame;
    depth = original.depth;
    deepest = original.deepest;
  }

  public Value register(int number) {
    require(number != A7, ONLY_FRAME);
    return registers[number];
  }

  public void setRegister(int number, Value value) {
    require(number != A7, ONLY_FRAME);
    registers[number] = value;
  }

  public Value frameWord(int number) {
    Value word = frame.get(number);
    return word == null ? algebra.symbol(FRAME_WORD.numbered(number)) : word;
  }

  public void setFrameWord(int number, Value value) {
    frame = frame.with(number, value);
  }

  public int depth() {
    return depth;
  }

  public int deepest() {
    return deepest;
  }

  /** Forgets the condition codes, and each register whose number is a bit of the mask. */
  public void clobber(int mask) {
    codes = Codes.UNKNOWN;
    for (int number = 0; number < A7; number++) {
      if ((mask & 1 << number) != 0) {
        registers[number] = algebra.unknown(REGISTER.numbered(number));
      }
    }
  }

  /** One or more conditions, each of which says just when the codes meet the 68000's. */
  public List<Condition> readings(When when) {
    return codes.readings(when);
  }

  /** Says that {@code dbra} on this register would count to -1. */
  public Condition countEnds(int number) {
    Value counter = algebra.lowPart(register(number), Size.HALF);
    return Condition.isZero(algebra.zeroExtended(counter, Size.HALF));
  }

  /** Decrements a register's low half, which borrows just if the count ends. */
  public void count(int number, boolean ends) {
    setRegister(number, algebra.plus(register(number), ends ? Size.HALF.mask : -1));
  }

  /** Does what a call of the runtime's multiply does. */
  public void multiply() {
    Value product = algebra.apply(Operator.MULTIPLY, registers[0], registers[1]);
    clobber(1 << 1 | 1 << 2 | 1 << A0);
    registers[0] = product;
  }

  /** Does what a call of the runtime's divide does. */
  public void divide() {
    Value quotient = algebra.apply(Operator.QUOTIENT, registers[0], registers[1]);
    Value remainder = algebra.apply(Operator.REMAINDER, registers[0], registers[1]);
    clobber(1 << 2 | 1 << A0 | 1 << (A0 + 1));
    registers[0] = quotient;
    registers[1] = remainder;
  }

  /** The address that a mode names, if it has one and moves no register. */
  public Value address(Operand operand) {
    if (operand instanceof Operand.Indexed indexed) {
      Value index = algebra.signExtended(index(indexed), indexed.indexSize());
      return algebra.combine(address(indexed.base()), 1, index);
    } else if (operand instanceof Displaced displaced) {
      return algebra.plus(registers[displaced.register()], displaced.offset());
    }
    return constant(((Operand.Absolute) operand).address());
  }

  /** An operand's index, of which only the low part counts. */
  public Value index(Operand.Indexed operand) {
    return algebra.lowPart(register(operand.index()), operand.indexSize());
  }

  public Value constant(Immediate immediate) {
    return algebra.plus(immediate.isOwnAddress() ? image : ZERO, immediate.value());
  }

  /** Executes an instruction from {@code MOVE} to {@code NOP}. */
  public void execute(MachineInstruction instruction, World world) {
    Operand source = instruction.source();
    Operand destination = instruction.destination();
    if (destination.equals(STACK_POINTER)) {
      advance(A7, stackMovement(instruction.operation(), source));
      return;
    }
    switch (instruction.operation()) {
      case NOP -> {}
      case LEA -> setRegister(((Register) destination).number(), address(source));
      case EXG -> exchange(((Register) source).number(), ((Register) destination).number());
      default -> compute(instruction, world);
    }
  }

  private static int stackMovement(Operation operation, Operand source) {
    boolean adds = operation == Operation.ADD || operation == Operation.SUB;
    if (adds && source instanceof Immediate amount && !amount.isOwnAddress()) {
      return operation == Operation.ADD ? amount.value() : -amount.value();
    } else if (operation == Operation.LEA
        && source instanceof Displaced at
        && at.register() == A7) {
      return at.offset();
    }
    throw new Rejection(ONLY_FRAME);
  }

  private void exchange(int first, int second) {
    Value moved = register(first);
    setRegister(first, register(second));
    setRegister(second, moved);
  }

  private void compute(MachineInstruction instruction, World world) {
    Operation operation = instruction.operation();
    Value operand = locate(instruction.source(), instruction.size(), world).reader.get();
    boolean toAddress = instruction.destination() instanceof Register it && it.number() >= A0;
    Size size =
        switch (operation) {
          case MULU, MULS, DIVU -> Size.WORD;
          default -> toAddress ? Size.WORD : instruction.size();
        };
    Access destination = locate(instruction.destination(), size, world);
    // The 68000 reads what it clears, but where it may store to memory it may also load.
    boolean overwrites = operation == Operation.MOVE || operation == Operation.CLR;
    Alu.Outcome outcome =
        new Alu(algebra, size, world)
            .operate(
                operation,
                overwrites ? ZERO : destination.reader.get(),
                toAddress ? algebra.signExtended(operand, instruction.size()) : operand);
    if (!toAddress || operation == Operation.CMP) {
      codes = outcome.codes();
    }
    if (operation != Operation.CMP && operation != Operation.TST && operation != Operation.BTST) {
      destination.writer.accept(outcome.result());
    }
  }

  /** Finds an operand, and increments or decrements its register. */
  private Access locate(Operand operand, Size size, World world) {
    if (operand instanceof Register it) {
      return new Access(
          () -> algebra.lowPart(register(it.number()), size),
          part -> setRegister(it.number(), algebra.withLowPart(register(it.number()), size, part)));
    } else if (operand instanceof Immediate || operand instanceof Operand.None) {
      Value value = operand instanceof Immediate it ? constant(it) : ZERO;
      return new Access(() -> value, never -> {});
    } else if (operand instanceof PreDecrement it) {
      advance(it.register(), -size.bytes);
      return at(registers[it.register()], operand, size, world);
    } else if (operand instanceof PostIncrement it) {
      Access access = at(registers[it.register()], operand, size, world);
      advance(it.register(), size.bytes);
      return access;
    }
    return at(address(operand), operand, size, world);
  }

  private Access at(Value address, Operand operand, Size size, World world) {
    Value aboveA7 = algebra.minus(address, registers[A7]);
    if (!aboveA7.isConstant()) {
      return new Access(
          () -> world.load(size, address, operand),
          value -> world.store(size, address, operand, value));
    }
    int offset = aboveA7.constant();
    require(offset >= 0 && offset % 4 == 4 - size.bytes, "the access is not to a frame word");
    require(offset / 4 < depth, "the access reaches the return address or beyond");
    int number = depth - offset / 4;
    return new Access(
        () -> algebra.lowPart(frameWord(number), size),
        part -> setFrameWord(number, algebra.withLowPart(frameWord(number), size, part)));
  }

  /** Adds to a register. A word that comes back into the frame may have been overwritten. */
  private void advance(int register, int bytes) {
    registers[register] = algebra.plus(registers[register], bytes);
    if (register != A7) {
      return;
    }
    int newDepth = depth - bytes / 4;
    require(bytes % 4 == 0, "a7 moves by other than a multiple of 4");
    require(newDepth >= 0, "a7 moves past the return address");
    require(newDepth <= MAX_DEPTH, "the frame is larger than 1 MiB");
    for (int number = depth + 1; number <= Math.min(newDepth, deepest); number++) {
      setFrameWord(number, algebra.unknown(FRAME_WORD.numbered(number)));
    }
    depth = newDepth;
    deepest = Math.max(deepest, depth);
  }
}
