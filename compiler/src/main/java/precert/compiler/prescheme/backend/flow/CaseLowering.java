package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import precert.compiler.prescheme.pal.Instruction;

/** Turns a {@code dispatch} into a search by comparisons, with a jump table for each dense run. */
final class CaseLowering {
  private static final int MIN_TABLE = 5;

  /** Keeps a table and its far jumps within reach of 16-bit offsets. */
  private static final int MAX_TABLE = 4000;

  private static final int SPARSENESS = 6;
  private static final int MAX_CHAIN = 3;

  private final FlowBuilder builder;
  private final Cursor at;
  private final SortedMap<Integer, Integer> offsets;
  private final List<Integer> keys;

  CaseLowering(FlowBuilder builder, Cursor at, Instruction.Dispatch dispatch) {
    this.builder = builder;
    this.at = at;
    offsets = dispatch.offsets();
    keys = new ArrayList<>(offsets.keySet());
  }

  Exit exit() {
    return search(at.block, 0, keys.size());
  }

  private Exit search(Block block, int from, int to) {
    if (from == to) {
      return new Exit.Goto(builder.origin(at, at.point), arm(0), List.of());
    }
    int count = to - from;
    long span = (long) keys.get(to - 1) - keys.get(from) + 1;
    if (count >= MIN_TABLE && span <= Math.min(MAX_TABLE, (long) SPARSENESS * count)) {
      return table(keys.get(from), (int) span);
    }
    if (count <= MAX_CHAIN) {
      int key = keys.get(from);
      Block arm = arm(Objects.requireNonNull(offsets.get(key)));
      return new Exit.Test(
          builder.origin(at, at.point),
          Relation.EQUAL,
          at.value(),
          builder.constant(block, key),
          arm,
          count == 1 ? arm(0) : part(from + 1, to));
    }
    int split = split(from, to);
    return new Exit.Test(
        builder.origin(at, at.point),
        Relation.LESS,
        at.value(),
        builder.constant(block, keys.get(split)),
        part(from, split),
        part(split, to));
  }

  /** The widest gap in the middle half, which tends to leave dense runs whole. */
  private int split(int from, int to) {
    int best = (from + to) / 2;
    int reach = (to - from) / 4;
    for (int i = Math.max(from + 1, from + reach); i < to - reach; i++) {
      if (gap(i) > SPARSENESS * gap(best)) {
        best = i;
      }
    }
    return best;
  }

  private long gap(int index) {
    return (long) keys.get(index) - keys.get(index - 1);
  }

  private Block part(int from, int to) {
    Block block = builder.block();
    block.end(search(block, from, to));
    return block;
  }

  private Block arm(int offset) {
    return builder.fork(at, at.point + 1 + offset);
  }

  private Exit table(int low, int span) {
    List<Block> arms = new ArrayList<>(List.of(arm(0)));
    Map<Integer, Integer> armOfOffset = new HashMap<>();
    List<Integer> choices = new ArrayList<>();
    for (int i = 0; i < span; i++) {
      int offset = offsets.getOrDefault(low + i, 0);
      if (armOfOffset.putIfAbsent(offset, arms.size()) == null) {
        arms.add(arm(offset));
      }
      choices.add(armOfOffset.get(offset));
    }
    return new Exit.Table(builder.origin(at, at.point), at.value(), low, choices, arms);
  }
}
