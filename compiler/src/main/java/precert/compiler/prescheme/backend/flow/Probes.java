package precert.compiler.prescheme.backend.flow;

import java.util.List;

/** Recognises the search of a hash table: a loop that only moves an index, which wraps round. */
final class Probes {
  private Probes() {}

  /** The first of a loop's blocks is its header. */
  static boolean isProbe(List<Block> members) {
    Block header = members.get(0);
    for (Block block : header.predecessors) {
      if (block.order >= header.order
          && !(block.exit() instanceof Exit.Goto jump && onlyMovesIndex(jump, members))) {
        return false;
      }
    }
    return true;
  }

  /** What was loaded at the index may be passed on beside it. */
  private static boolean onlyMovesIndex(Exit.Goto jump, List<Block> members) {
    int moved = -1;
    for (int i = 0; i < jump.arguments().size(); i++) {
      Variable argument = jump.arguments().get(i).origin();
      if (argument != jump.target().parameters.get(i).origin() && !argument.isLoaded) {
        if (moved >= 0 || !argument.isWrapped) {
          return false;
        }
        moved = i;
      }
    }
    return moved >= 0
        && (isIndex(jump.arguments().get(moved), members)
            || isIndex(jump.target().parameters.get(moved), members));
  }

  private static boolean isIndex(Variable variable, List<Block> members) {
    for (Block block : members) {
      for (Step step : block.steps) {
        if (step instanceof Step.Apply it
            && it.result().isLoaded
            && it.operands().stream().anyMatch(operand -> operand.origin() == variable.origin())) {
          return true;
        }
      }
    }
    return false;
  }
}
