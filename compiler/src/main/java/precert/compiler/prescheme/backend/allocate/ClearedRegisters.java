package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.allocate.CodeBlock.Line;
import precert.compiler.prescheme.backend.region.Region;

/**
 * Drops the {@code moveq} before a narrow load where the rest of the register is still clear, and
 * has the instances on the way say so. A loop that keeps a register clear has it cleared on entry.
 */
final class ClearedRegisters {
  private static final double LEAST_ITERATIONS = 3;

  /** What is known of the data registers above the size in hand, in one block. */
  private static final class State {
    final CodeBlock block;
    final List<State> predecessors = new ArrayList<>();
    int clearAtStart = Register.DATA;
    int clearAtEnd = Register.DATA;

    /** Those that it clears itself, and those that it relies on to be clear at its start. */
    int renewed;

    int needed;

    State(CodeBlock block) {
      this.block = block;
    }
  }

  private final Size size;
  private final int scratch;
  private final Map<CodeBlock, State> states = new LinkedHashMap<>();

  private ClearedRegisters(List<CodeBlock> blocks, Size size, int scratch) {
    this.size = size;
    this.scratch = scratch;
    blocks.forEach(block -> states.put(block, new State(block)));
    for (State state : states.values()) {
      state.block.successors().forEach(next -> state(next).predecessors.add(state));
    }
  }

  /** It may clear the scratch registers, which the unit destroys anyway. */
  static void exploit(List<CodeBlock> blocks, int scratch) {
    for (Size size : List.of(Size.BYTE, Size.WORD)) {
      if (blocks.stream().anyMatch(block -> block.isRepeated && hasWidening(block, size))) {
        ClearedRegisters cleared = new ClearedRegisters(blocks, size, scratch);
        Worklist.run(cleared.states.values(), cleared::findClear);
        cleared.states.values().forEach(cleared::drop);
        Worklist.run(cleared.states.values(), cleared::supply);
      }
    }
  }

  private static boolean hasWidening(CodeBlock block, Size size) {
    for (int i = 0; i < block.lines.size(); i++) {
      if (widened(block.lines, i, size) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The register, as a set, that the line at an index clears for the next to load. */
  private static int widened(List<Line> lines, int index, Size size) {
    Item.Plain load = index + 1 < lines.size() ? lines.get(index + 1).ordinary() : null;
    return load != null
            && load.opcode() == Opcode.MOVE
            && load.size() == size
            && load.destination() instanceof Register register
            && lines.get(index).item().equals(clearing(register))
        ? register.mask()
        : 0;
  }

  private static Item clearing(Register register) {
    return Item.Plain.of(Opcode.MOVE, new Immediate(0), register);
  }

  private State state(CodeBlock block) {
    return Objects.requireNonNull(states.get(block));
  }

  private List<State> findClear(State state) {
    int clear = state.predecessors.isEmpty() ? 0 : Register.DATA;
    for (State before : state.predecessors) {
      clear &= before.clearAtEnd | clearable(before.block, state.block);
    }
    Arrangement start = state.block.arrangement;
    if (start != null && !state.predecessors.isEmpty()) {
      clear = state.block.isRepeated ? (clear & ~start.registers) | start.fitting(size) : 0;
    }
    state.clearAtStart = clear;
    for (Line line : state.block.lines) {
      clear = after(line, clear);
    }
    clear &= ~state.block.branchReads();
    boolean changed = clear != state.clearAtEnd;
    state.clearAtEnd = clear;
    return changed ? state.block.successors().stream().map(this::state).toList() : List.of();
  }

  /** The registers that are worth clearing at the end of one block for the sake of the next. */
  private int clearable(CodeBlock from, CodeBlock to) {
    Region region = to.arrangement == null ? null : to.arrangement.body.region;
    return region != null
            && region.isHeader
            && region.isHot
            && from.frequency * LEAST_ITERATIONS <= to.frequency
        ? scratch
        : 0;
  }

  private int after(Line line, int clear) {
    Item.Plain it = line.ordinary();
    if (it != null && it.size().bytes() <= size.bytes() && !it.opcode().fillsRegister()) {
      return clear;
    }
    return (clear & ~line.footprint().writes()) | renewed(line);
  }

  private int renewed(Line line) {
    return line.item() instanceof Item.Plain it
            && it.opcode() == Opcode.MOVE
            && it.size() == Size.LONG
            && it.source() instanceof Immediate word
            && (word.value() & ~size.mask()) == 0
            && it.destination() instanceof Register register
        ? register.mask() & Register.DATA
        : 0;
  }

  private void drop(State state) {
    List<Line> lines = state.block.lines;
    List<Line> kept = new ArrayList<>();
    int clear = state.clearAtStart;
    for (int i = 0; i < lines.size(); i++) {
      int spared = widened(lines, i, size) & clear;
      state.needed |= spared & ~state.renewed;
      if (spared == 0) {
        kept.add(lines.get(i));
        state.renewed |= renewed(lines.get(i));
        clear = after(lines.get(i), clear);
      }
    }
    lines.clear();
    lines.addAll(kept);
  }

  /** Follows a need one block back toward where the register was cleared, or has to be. */
  private List<State> supply(State state) {
    Arrangement start = state.block.arrangement;
    int asked = state.needed;
    List<State> asking = new ArrayList<>();
    if (start != null) {
      start.claimClear(asked, size);
      asked &= ~start.registers;
    }
    for (State before : state.predecessors) {
      for (int rest = asked & ~before.clearAtEnd; rest != 0; rest &= rest - 1) {
        int point = Objects.requireNonNull(start).body.region.position.point();
        before.block.add(point, clearing(Register.firstOf(rest)));
        before.renewed |= Register.firstOf(rest).mask();
      }
      before.clearAtEnd |= asked;
      if ((asked & ~before.renewed & ~before.needed) != 0) {
        before.needed |= asked & ~before.renewed;
        asking.add(before);
      }
    }
    return asking;
  }
}
