package precert.compiler.prescheme.backend.flow;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Guesses how often each block runs, from the shape of the graph alone. */
final class Frequencies {
  static final double ITERATIONS = 8;

  private static final double DOOMED = 1e-4;
  private static final double LEAVES_LOOP = 1 / (ITERATIONS - 1);
  private static final double CALLS = 0.4;
  private static final double EQUAL = 0.6;
  private static final double LEAST = 1e-6;

  private Frequencies() {}

  static void estimate(List<Block> blocks) {
    for (int i = blocks.size() - 1; i >= 0; i--) {
      Block block = blocks.get(i);
      block.doomed =
          block.exit() instanceof Exit.Stop
              || (block.exit() instanceof Exit.Goto jump && jump.target().doomed);
    }
    blocks.get(0).frequency = 1;
    Set<Loop> entered = new HashSet<>();
    for (Block block : blocks) {
      Loop loop = block.loop;
      if (loop.depth > 0 && entered.add(loop)) {
        loop.frequency =
            Math.min(Math.max(block.frequency, LEAST), loop.parent().frequency) * ITERATIONS;
        block.frequency = loop.frequency;
      }
      block.frequency = Math.max(LEAST, Math.min(block.frequency, loop.frequency));
      distribute(block);
    }
  }

  private static void distribute(Block block) {
    List<Block> successors = block.successors();
    double[] odds = new double[successors.size()];
    double total = 0;
    for (int i = 0; i < odds.length; i++) {
      odds[i] = odds.length == 1 ? 1 : odds(block, successors.get(i));
      total += odds[i];
    }
    for (int i = 0; i < odds.length; i++) {
      Block successor = successors.get(i);
      if (successor.order > block.order) {
        boolean leaves = !block.loop.contains(successor.loop);
        double share = block.frequency * odds[i] / total;
        successor.frequency +=
            leaves && !successor.doomed ? Math.max(share, block.loop.entries() / 2) : share;
      }
    }
  }

  private static double odds(Block block, Block successor) {
    if (successor.doomed) {
      return DOOMED;
    } else if (!block.loop.contains(successor.loop)) {
      return LEAVES_LOOP;
    }
    boolean equal =
        block.exit() instanceof Exit.Test test
            && test.relation() == Relation.EQUAL
            && test.yes().equals(successor);
    return (equal ? EQUAL : 1) * (callsSoon(successor) ? CALLS : 1);
  }

  private static boolean callsSoon(Block block) {
    for (Step step : block.steps) {
      if (step instanceof Step.Call) {
        return true;
      }
    }
    return block.exit() instanceof Exit.Goto jump
        && jump.target().predecessors.size() == 1
        && block.position == null
        && callsSoon(jump.target());
  }
}
