package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.List;

/**
 * Guesses how often each block runs, from the shape of the graph alone. After Wu and Larus, a
 * loop's count follows from the odds of the branches that leave it.
 */
final class Frequencies {
  private static final double MOST_ITERATIONS = 24;
  private static final double SYSTEM_ITERATIONS = 1.2;

  /** Of a procedure that calls itself both ways, half of whose runs are then near the leaves. */
  private static final double TREE_ITERATIONS = 1.6;

  private static final double LEAST = 1e-6;

  // The odds of a branch, against 1 for an ordinary one.
  private static final double DOOMED = 1e-4;
  private static final double ENTERS_SYSTEM = 0.01;
  private static final double COUNT_RUNS_OUT = 1.0 / 15;
  private static final double FINDS_CONSTANT = 1.0 / 8;
  private static final double FINDS_VALUE = 1.0 / 4;
  private static final double MISMATCH = 0.8;
  private static final double ENTERS_LOOP = 6;
  private static final double CALLS = 0.6;
  private static final double EQUAL = 0.15;
  private static final double EQUAL_DATA = 0.5;
  private static final double ABOVE_CONSTANT = 0.2;

  /** How many blocks in a row are searched for what a branch leads to. */
  private static final int LOOKAHEAD = 4;

  private Frequencies() {}

  static void estimate(List<Block> blocks) {
    for (int i = blocks.size() - 1; i >= 0; i--) {
      Block block = blocks.get(i);
      block.doomed |=
          block.exit() instanceof Exit.Stop
              || (block.exit() instanceof Exit.Goto jump && jump.target().doomed);
      for (Loop loop = block.loop; block.inSystem && loop.depth > 0; loop = loop.parent()) {
        loop.usesSystem = true;
      }
    }
    List<Integer> headers = new ArrayList<>();
    for (int i = 0; i <= blocks.size(); i++) {
      while (!headers.isEmpty()) {
        int header = headers.get(headers.size() - 1);
        if (i < blocks.size() && blocks.get(header).loop.contains(blocks.get(i).loop)) {
          break;
        }
        count(blocks.subList(header, i));
        headers.remove(headers.size() - 1);
      }
      if (i < blocks.size() && blocks.get(i).loop.depth > headers.size()) {
        headers.add(i);
      }
    }
    propagate(blocks);
  }

  /** Settles the count of a loop whose inner loops have theirs. */
  private static void count(List<Block> members) {
    Loop loop = members.get(0).loop;
    loop.probes = Probes.isProbe(members);
    double leaving = Math.max(LEAST, propagate(members));
    double most = members.get(0).inSystem ? SYSTEM_ITERATIONS : MOST_ITERATIONS;
    if (members.get(0).isGate && members.stream().anyMatch(block -> block.recurses)) {
      most = TREE_ITERATIONS;
    }
    loop.iterations = Math.max(1, Math.min(most, 1 / leaving));
    loop.exitWeight = 1 / (loop.iterations * leaving);
  }

  /** Runs the first block once, and gives how often its loop is then left. */
  private static double propagate(List<Block> members) {
    Loop outermost = members.get(0).loop;
    members.forEach(block -> block.frequency = 0);
    members.get(0).frequency = 1;
    Loop current = outermost;
    double leaving = 0;
    for (Block block : members) {
      block.frequency = Math.max(LEAST, block.frequency);
      if (!block.loop.contains(current)) {
        block.frequency *= block.loop.iterations;
        block.loop.frequency = block.frequency;
      }
      current = block.loop;
      leaving += distribute(block, outermost);
    }
    return leaving;
  }

  private static double distribute(Block block, Loop outermost) {
    List<Block> successors = block.successors();
    double[] odds = new double[successors.size()];
    double total = 0;
    for (int i = 0; i < odds.length; i++) {
      odds[i] = odds.length == 1 ? 1 : odds(block, successors.get(i));
      total += odds[i];
    }
    double leaving = 0;
    for (int i = 0; i < odds.length; i++) {
      Block successor = successors.get(i);
      double share = block.frequency * odds[i] / total;
      for (Loop left = block.loop;
          left != outermost && !left.contains(successor.loop) && !successor.doomed;
          left = left.parent()) {
        share *= left.exitWeight;
      }
      if (!outermost.contains(successor.loop)) {
        leaving += successor.doomed ? 0 : share;
      } else if (successor.order > block.order) {
        successor.frequency += share;
      }
    }
    return leaving;
  }

  private static double odds(Block block, Block successor) {
    if (successor.doomed) {
      return DOOMED;
    }
    List<Block> run = run(successor);
    if (!block.inSystem && isInSystem(run)) {
      return ENTERS_SYSTEM;
    }
    if (!(block.exit() instanceof Exit.Test test)) {
      return block.loop.contains(successor.loop) ? 1 : COUNT_RUNS_OUT;
    }
    if (!block.loop.contains(successor.loop)) {
      return oddsOfLeaving(block.loop, test, successor);
    } else if (run.get(run.size() - 1).loop.depth > block.loop.depth && !isOnMemory(test)) {
      return ENTERS_LOOP;
    }
    return (test.yes().equals(successor) ? oddsOfHolding(test) : 1) * (calls(run) ? CALLS : 1);
  }

  private static double oddsOfHolding(Exit.Test test) {
    Variable left = test.left().origin();
    Variable right = test.right().origin();
    if (test.relation() == Relation.EQUAL) {
      return left.isWrapped || right.isWrapped || isOnMemory(test) ? EQUAL_DATA : EQUAL;
    }
    return left.literal != null && left.literal != 0 && !isOnMemory(test) ? ABOVE_CONSTANT : 1;
  }

  /** A probe seldom goes far, nor does a loop that goes on only while things from memory match. */
  private static double oddsOfLeaving(Loop loop, Exit.Test test, Block exit) {
    if (!isOnMemory(test)) {
      return COUNT_RUNS_OUT;
    } else if (loop.probes || (test.relation() == Relation.EQUAL && test.no().equals(exit))) {
      return MISMATCH;
    }
    boolean constant =
        test.left().origin().literal != null || test.right().origin().literal != null;
    return constant ? FINDS_CONSTANT : FINDS_VALUE;
  }

  private static boolean isOnMemory(Exit.Test test) {
    return test.left().origin().isLoaded || test.right().origin().isLoaded;
  }

  /** The block, and those that follow it with no choice, up to a join. */
  private static List<Block> run(Block first) {
    List<Block> run = new ArrayList<>(List.of(first));
    Block block = first;
    while (run.size() < LOOKAHEAD
        && block.predecessors.size() == 1
        && block.exit() instanceof Exit.Goto jump
        && (jump.target().predecessors.size() == 1
            || jump.target().loop.depth > block.loop.depth)) {
      block = jump.target();
      run.add(block);
    }
    return run;
  }

  private static boolean isInSystem(List<Block> run) {
    for (Block block : run) {
      if (block.inSystem) {
        return true;
      }
    }
    return false;
  }

  private static boolean calls(List<Block> run) {
    for (Block block : run) {
      for (Step step : block.steps) {
        if (step instanceof Step.Call) {
          return true;
        }
      }
    }
    return false;
  }
}
