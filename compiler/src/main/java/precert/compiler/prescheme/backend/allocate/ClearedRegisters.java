package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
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
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.region.Region;

/** Drops the {@code moveq} before a narrow load where the rest of the register is still clear. */
final class ClearedRegisters {
  private static final double LEAST_ITERATIONS = 4;

  private final Size size;

  private ClearedRegisters(Size size) {
    this.size = size;
  }

  /** Each block comes after one that leads to it. */
  static void exploit(List<CodeBlock> blocks) {
    for (Size size : List.of(Size.BYTE, Size.WORD)) {
      if (blocks.stream().anyMatch(block -> hasNarrowMove(block, size))) {
        new ClearedRegisters(size).run(blocks);
      }
    }
  }

  private static boolean hasNarrowMove(CodeBlock block, Size size) {
    for (Line line : block.lines) {
      if (line.item() instanceof Item.Plain it && it.opcode() == Opcode.MOVE && it.size() == size) {
        return true;
      }
    }
    return false;
  }

  private void run(List<CodeBlock> blocks) {
    Map<CodeBlock, Integer> inherited = new HashMap<>();
    Map<CodeBlock, List<CodeBlock>> edges = new HashMap<>();
    for (CodeBlock block : blocks) {
      int clear = block.arrangement != null ? 0 : inherited.getOrDefault(block, 0);
      int after = after(block, clear);
      drop(block, clear);
      for (CodeBlock next : block.successors()) {
        inherited.merge(next, after, (one, other) -> one & other);
        edges.computeIfAbsent(next, unused -> new ArrayList<>()).add(block);
      }
    }
    for (CodeBlock block : blocks) {
      Region region = block.arrangement == null ? null : block.arrangement.body.region;
      if (region != null
          && region.isHeader
          && region.isHot
          && region.loop.iterations() >= LEAST_ITERATIONS) {
        keepThroughLoop(block, region.loop, edges.getOrDefault(block, List.of()));
      }
    }
  }

  /** Clears registers before an innermost loop, if each iteration leaves them clear. */
  private void keepThroughLoop(CodeBlock header, Loop loop, List<CodeBlock> edges) {
    Map<CodeBlock, Integer> states = new LinkedHashMap<>();
    Arrangement start = Objects.requireNonNull(header.arrangement);
    int free = Register.DATA & ~start.registers;
    states.put(header, free | (start.fitting(size) & Register.DATA));
    Deque<CodeBlock> work = new ArrayDeque<>(List.of(header));
    while (!work.isEmpty()) {
      CodeBlock block = work.remove();
      int after = after(block, Objects.requireNonNull(states.get(block)));
      for (CodeBlock next : block.successors()) {
        Region region = next.arrangement == null ? null : next.arrangement.body.region;
        if (region != null
            && next != header
            && loop.contains(region.loop)
            && (region.isHeader || region.loop != loop)) {
          return;
        }
        Integer before = states.get(next);
        if ((region == null || region.loop == loop) && (before == null || (before & ~after) != 0)) {
          states.merge(next, after, (one, other) -> one & other);
          work.add(next);
        }
      }
    }
    int used = 0;
    for (Map.Entry<CodeBlock, Integer> state : states.entrySet()) {
      used |= drop(state.getKey(), state.getValue());
    }
    for (Map.Entry<CodeBlock, Integer> state : states.entrySet()) {
      if (state.getKey().arrangement != null) {
        state.getKey().arrangement.claimClear(used & state.getValue(), size);
      }
    }
    int cleared = used & free & Objects.requireNonNull(states.get(header));
    for (CodeBlock edge : edges) {
      for (int rest = states.containsKey(edge) ? 0 : cleared; rest != 0; rest &= rest - 1) {
        edge.add(start.body.region.position.point(), clearing(Register.firstOf(rest)));
      }
    }
  }

  private static Item clearing(Register register) {
    return Item.Plain.of(Opcode.MOVE, new Immediate(0), register);
  }

  /** The registers that are clear above that size at the end of a block. */
  private int after(CodeBlock block, int clear) {
    for (Line line : block.lines) {
      clear = after(line.item(), clear);
    }
    return block.counter == null ? clear : clear & ~block.counter.mask();
  }

  private int after(Item item, int clear) {
    if (item instanceof Item.JumpTable table) {
      return clear & ~table.index().mask();
    }
    if (!(item instanceof Item.Plain it)) {
      return item instanceof Item.Transfer ? 0 : clear;
    }
    if (it.opcode() == Opcode.JSR || it.opcode() == Opcode.TRAP || it.opcode() == Opcode.EXG) {
      return 0;
    } else if (it.destination() instanceof Register register
        && !it.opcode().onlyTests()
        && (it.size().bytes() > size.bytes() || it.opcode().fillsRegister())) {
      return register.isData() && it.equals(clearing(register))
          ? clear | register.mask()
          : clear & ~register.mask();
    }
    return clear;
  }

  /** Gives the registers that it no longer clears. */
  private int drop(CodeBlock block, int clear) {
    int dropped = 0;
    List<Line> kept = new ArrayList<>();
    for (Line line : block.lines) {
      if (line.item() instanceof Item.Plain it
          && it.opcode() == Opcode.MOVE
          && it.size() == size
          && it.destination() instanceof Register register
          && !kept.isEmpty()
          && kept.get(kept.size() - 1).item().equals(clearing(register))
          && register.isIn(clear)) {
        kept.remove(kept.size() - 1);
        dropped |= register.mask();
      } else if (!kept.isEmpty()) {
        clear = after(kept.get(kept.size() - 1).item(), clear);
      }
      kept.add(line);
    }
    block.lines.clear();
    block.lines.addAll(kept);
    return dropped;
  }
}
