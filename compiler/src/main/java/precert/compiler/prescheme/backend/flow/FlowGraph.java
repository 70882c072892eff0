package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The blocks of a unit, ordered so that each loop is contiguous and only back edges go back. */
public final class FlowGraph {
  /** Deeper cycles are not told apart, which bounds the work. */
  private static final int MAX_LOOP_DEPTH = 6;

  private static final int MAX_COPY_ROUNDS = 12;

  private final List<Block> blocks = new ArrayList<>();
  private final int variables;
  private boolean irreducible;

  FlowGraph(Block entry, int variables) {
    this.variables = variables;
    arrange(reachable(entry), entry.loop);
    for (int i = 0; i < blocks.size(); i++) {
      blocks.get(i).order = i;
    }
    findCopies();
    Frequencies.estimate(blocks);
  }

  /** The blocks that the entry leads to, in reverse postorder, each with its predecessors. */
  static List<Block> reachable(Block entry) {
    List<Block> blocks = new ArrayList<>();
    visit(entry, new HashSet<>(), blocks);
    Collections.reverse(blocks);
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      block.order = i;
      block.successors().forEach(successor -> successor.predecessors.add(block));
    }
    return blocks;
  }

  private static void visit(Block block, Set<Block> seen, List<Block> postorder) {
    if (seen.add(block)) {
      block.predecessors.clear();
      for (Block successor : block.successors()) {
        visit(successor, seen, postorder);
      }
      postorder.add(block);
    }
  }

  /** Bourdoncle's weak topological order. */
  private void arrange(List<Block> members, Loop loop) {
    List<List<Block>> components = StronglyConnected.components(members, Block::successors);
    Collections.reverse(components);
    for (List<Block> component : components) {
      Block first = component.get(0);
      if (component.size() == 1 && !first.predecessors.contains(first)) {
        blocks.add(first);
        continue;
      }
      component.sort(Comparator.comparingInt(Block::order));
      if (loop.depth == MAX_LOOP_DEPTH) {
        irreducible = true;
        blocks.addAll(component);
        continue;
      }
      Loop inner = new Loop(loop);
      for (Block member : component) {
        member.loop = inner;
      }
      List<Block> body = component.subList(1, component.size());
      for (Block member : body) {
        for (Block predecessor : member.predecessors) {
          irreducible |= predecessor.loop != inner;
        }
      }
      blocks.add(component.get(0));
      arrange(body, inner);
    }
  }

  private void findCopies() {
    boolean changed = true;
    for (int round = 0; changed && round < MAX_COPY_ROUNDS; round++) {
      changed = false;
      for (Block block : blocks.subList(1, blocks.size())) {
        for (int i = 0; i < block.parameters.size(); i++) {
          changed |= findCopy(block, i);
        }
      }
    }
  }

  private static boolean findCopy(Block block, int index) {
    Variable parameter = block.parameters.get(index);
    // No instance can say that one of several results equals anything.
    if (parameter.copyOf != parameter || !block.slots.get(index).isLocation()) {
      return false;
    }
    Variable only = parameter;
    for (Block predecessor : block.predecessors) {
      Variable argument = ((Exit.Goto) predecessor.exit()).arguments().get(index).origin();
      if (argument != parameter && argument != only) {
        if (only != parameter) {
          return false;
        }
        only = argument;
      }
    }
    parameter.copyOf = only;
    return only != parameter;
  }

  /** The first is the entry, which has no predecessor. */
  public List<Block> blocks() {
    return blocks;
  }

  public int variables() {
    return variables;
  }

  /** The gates of the units that it calls or jumps to. */
  public Set<Integer> callees() {
    Set<Integer> gates = new LinkedHashSet<>();
    for (Block block : blocks) {
      for (Step step : block.steps) {
        if (step instanceof Step.Call call && call.callee() instanceof Callee.Known known) {
          gates.add(known.gate());
        }
      }
    }
    gates.addAll(jumps());
    return gates;
  }

  /** The gates of the units that it jumps to. */
  Set<Integer> jumps() {
    Set<Integer> gates = new LinkedHashSet<>();
    for (Block block : blocks) {
      if (block.exit() instanceof Exit.TailCall jump && jump.callee() instanceof Callee.Known it) {
        gates.add(it.gate());
      }
    }
    return gates;
  }

  /** Whether it calls a procedure value, or jumps to one. */
  public boolean callsUnknown() {
    for (Block block : blocks) {
      if ((block.exit() instanceof Exit.TailCall jump && jump.callee() instanceof Callee.Unknown)
          || block.steps.stream()
              .anyMatch(
                  step ->
                      step instanceof Step.Call call && call.callee() instanceof Callee.Unknown)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a cycle may be entered elsewhere than at its first block. */
  public boolean isIrreducible() {
    return irreducible;
  }
}
