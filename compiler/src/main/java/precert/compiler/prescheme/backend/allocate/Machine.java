package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Absolute;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.EffectiveAddress.PostIncrement;
import precert.compiler.m68k.EffectiveAddress.PreDecrement;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Value;
import precert.compiler.prescheme.link.MemoryMap;
import precert.compiler.prescheme.link.TooLargeException;

/** Where the live values are on one path, and the block to which its instructions go. */
final class Machine {
  /** A 16-bit displacement must reach every frame word. */
  private static final int MAX_DEPTH = 8000;

  /**
   * The condition codes are those of comparing two operands in some size.
   *
   * @param complete false if only Z and N are
   */
  record Flags(Operand left, Operand right, Size size, boolean complete) {
    static Flags of(Value value, Size size, boolean complete) {
      return new Flags(value, new Operand.Constant(0), size, complete);
    }
  }

  final @Nullable Value[] registers = new Value[Register.COUNT];
  final List<@Nullable Value> frame = new ArrayList<>();
  final SortedMap<Integer, Value> cells = new TreeMap<>();

  /** The constant that each data register was last loaded with, if it still has it. */
  private final @Nullable Integer[] constants = new Integer[Register.A0.index()];

  CodeBlock block;
  int point;

  /** The registers that the path has changed. */
  int written;

  /** How many calls of the runtime's divide the path has had a way round. */
  int shortDivisions;

  @Nullable Flags flags;

  private final MemoryMap memory;

  Machine(CodeBlock block, MemoryMap memory) {
    this.block = block;
    this.memory = memory;
  }

  Machine fork(CodeBlock into) {
    Machine fork = new Machine(into, memory);
    System.arraycopy(registers, 0, fork.registers, 0, Register.COUNT);
    System.arraycopy(constants, 0, fork.constants, 0, constants.length);
    fork.frame.addAll(frame);
    fork.cells.putAll(cells);
    fork.point = point;
    fork.written = written;
    fork.flags = flags;
    fork.shortDivisions = shortDivisions;
    return fork;
  }

  void retain(BitSet live) {
    for (int i = 0; i < Register.COUNT; i++) {
      registers[i] = ifLive(registers[i], live);
    }
    for (int i = 0; i < frame.size(); i++) {
      frame.set(i, ifLive(frame.get(i), live));
    }
    cells.values().removeIf(value -> !live.get(value.index));
  }

  private static @Nullable Value ifLive(@Nullable Value value, BitSet live) {
    return value != null && live.get(value.index) ? value : null;
  }

  void release(Value value) {
    for (int i = 0; i < Register.COUNT; i++) {
      registers[i] = registers[i] == value ? null : registers[i];
    }
    for (int i = frameIndex(value); i >= 0; i = frameIndex(value)) {
      frame.set(i, null);
    }
    if (!cells.isEmpty()) {
      cells.values().removeIf(held -> held == value);
    }
  }

  void set(Register register, @Nullable Value value) {
    registers[register.index()] = value;
  }

  void set(Place place, Value value) {
    switch (place.kind()) {
      case REGISTER -> registers[place.index()] = value;
      case FRAME -> {
        frame.set(place.index(), value);
        value.spilled = true;
      }
      case CELL -> cells.put(place.index(), value);
    }
  }

  @Nullable Value at(Place place) {
    return switch (place.kind()) {
      case REGISTER -> registers[place.index()];
      case FRAME -> place.index() < frame.size() ? frame.get(place.index()) : null;
      case CELL -> cells.get(place.index());
    };
  }

  /** The registers that hold the operand, or for null those that are free. */
  int holding(@Nullable Operand operand) {
    int set = 0;
    for (int i = 0; i < Register.COUNT; i++) {
      set |= registers[i] == operand ? 1 << i : 0;
    }
    return set;
  }

  /** The highest frame word that holds the operand, or -1. */
  int frameIndex(Operand operand) {
    int index = operand instanceof Value value && value.spilled ? frame.size() - 1 : -1;
    while (index >= 0 && frame.get(index) != operand) {
      index--;
    }
    return index;
  }

  /** The frame word or cell that holds the value. */
  @Nullable Place inMemory(Value value) {
    int index = frameIndex(value);
    if (index >= 0) {
      return Place.frame(index);
    }
    for (Map.Entry<Integer, Value> cell : cells.entrySet()) {
      if (cell.getValue() == value) {
        return Place.cell(cell.getKey());
      }
    }
    return null;
  }

  /** The cheapest place to read the value from. Only a constant can have none. */
  @Nullable Place find(Value value) {
    int set = holding(value);
    return set != 0 ? Place.of(Register.firstOf(set)) : inMemory(value);
  }

  /** Whether the value can be had again without a register. */
  boolean isSaved(Value value) {
    return value.constant() != null || inMemory(value) != null;
  }

  /** This is valid only until the frame next changes. */
  EffectiveAddress address(Place place) {
    return switch (place.kind()) {
      case REGISTER -> place.register();
      case FRAME -> new Indirect(Register.A7, 4 * (frame.size() - 1 - place.index()));
      case CELL -> new Absolute(memory.cellAddress(place.index()));
    };
  }

  /** The low part of a word in memory, or a whole register. */
  EffectiveAddress address(Place place, Size size) {
    EffectiveAddress whole = address(place);
    int offset = Size.LONG.bytes() - size.bytes();
    if (whole instanceof Indirect word) {
      return new Indirect(word.base(), word.displacement() + offset);
    }
    return whole instanceof Absolute cell ? new Absolute(cell.address() + offset) : whole;
  }

  boolean isTop(Place place) {
    return place.isFrame() && place.index() == frame.size() - 1;
  }

  /** The operand that takes the top word off the frame. The next instruction must use it. */
  EffectiveAddress pop() {
    frame.remove(frame.size() - 1);
    return new PostIncrement(Register.A7);
  }

  void push(EffectiveAddress source) {
    if (frame.size() >= MAX_DEPTH) {
      throw new TooLargeException(point, MAX_DEPTH + " values live at once");
    }
    emit(Opcode.MOVE, source, new PreDecrement(Register.A7));
    frame.add(null);
  }

  /** Copies a value into the frame. */
  void spill(Place from, Value value) {
    int word = value.home.word;
    int hole =
        word >= 0 && word < frame.size() && frame.get(word) == null ? word : frame.indexOf(null);
    if (hole < 0) {
      push(address(from));
    } else {
      emit(Opcode.MOVE, address(from), address(Place.frame(hole)));
    }
    set(Place.frame(hole < 0 ? frame.size() - 1 : hole), value);
  }

  void resizeFrame(int depth) {
    int bytes = 4 * (frame.size() - depth);
    if (bytes != 0) {
      addConstant(Register.A7, bytes);
    }
    frame.subList(Math.min(depth, frame.size()), frame.size()).clear();
    frame.addAll(Collections.nCopies(depth - frame.size(), null));
  }

  void addConstant(EffectiveAddress target, int addend) {
    if (Encoder.isQuick(-addend)) {
      emit(Opcode.SUB, new Immediate(-addend), target);
    } else if (!Encoder.isQuick(addend)
        && Encoder.isShort(addend)
        && target instanceof Register base
        && !base.isData()) {
      emit(Opcode.LEA, new Indirect(base, addend), base);
    } else {
      emit(Opcode.ADD, new Immediate(addend), target);
    }
  }

  void emit(Opcode opcode, EffectiveAddress source, EffectiveAddress destination) {
    emit(Item.Plain.of(opcode, source, destination));
  }

  void emit(Item.Plain it) {
    block.add(point, it);
    boolean onlyReads = it.opcode().onlyTests();
    change(changed(it.destination(), !onlyReads) | changed(it.source(), it.opcode() == Opcode.EXG));
    if (it.opcode() == Opcode.MOVE
        && it.size() == Size.LONG
        && it.source() instanceof Immediate word
        && it.destination() instanceof Register register
        && register.isData()) {
      constants[register.index()] = word.value();
    }
    if (onlyReads || !(it.destination() instanceof Register register && !register.isData())) {
      flags = null;
    }
  }

  private void change(int set) {
    written |= set;
    forgetConstants(set);
  }

  void forgetConstants(int set) {
    for (int rest = set & Register.DATA; rest != 0; rest &= rest - 1) {
      constants[Register.firstOf(rest).index()] = null;
    }
  }

  /** The data registers that happen to hold a constant. */
  int holdingConstant(int word) {
    int set = 0;
    for (int i = 0; i < constants.length; i++) {
      Integer constant = constants[i];
      set |= constant != null && constant == word ? 1 << i : 0;
    }
    return set;
  }

  private static int changed(@Nullable EffectiveAddress operand, boolean assigned) {
    Register register =
        operand instanceof PostIncrement stepped
            ? stepped.base()
            : operand instanceof PreDecrement stepped
                ? stepped.base()
                : assigned && operand instanceof Register direct ? direct : Register.A7;
    return register.mask() & Register.ANY;
  }
}
