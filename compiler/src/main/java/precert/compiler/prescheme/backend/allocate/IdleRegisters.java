package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes out of each instance the registers that are overwritten before they are read. A value that
 * is also in memory may lose its register on every way round a loop, and need not then be fetched.
 */
final class IdleRegisters {
  private IdleRegisters() {}

  static void release(List<CodeBlock> blocks) {
    Map<CodeBlock, List<CodeBlock>> predecessors = new HashMap<>();
    for (CodeBlock block : blocks) {
      block.live = 0;
      for (CodeBlock successor : block.successors()) {
        predecessors.computeIfAbsent(successor, unused -> new ArrayList<>()).add(block);
      }
    }
    List<CodeBlock> backward = new ArrayList<>(blocks);
    Collections.reverse(backward);
    Worklist.run(
        backward, block -> update(block) ? predecessors.getOrDefault(block, List.of()) : List.of());
    for (CodeBlock block : blocks.subList(1, blocks.size())) {
      if (block.arrangement != null) {
        block.arrangement.keepOnly(block.live);
      }
    }
  }

  /** Says whether more is now live at the block's start. */
  private static boolean update(CodeBlock block) {
    int live = block.liveOut() | block.branchReads();
    for (int i = block.lines.size() - 1; i >= 0; i--) {
      live = block.lines.get(i).footprint().before(live);
    }
    if (block.arrangement != null) {
      live = (live | block.arrangement.counters) & block.arrangement.registers;
    }
    boolean grew = live != block.live;
    block.live = live;
    return grew;
  }
}
