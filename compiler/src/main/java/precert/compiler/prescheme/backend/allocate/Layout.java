package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Improves an order of blocks by moving runs of them, so that fewer jumps are made and more
 * branches are short. A branch takes 10 cycles if it is taken, and otherwise 8 if it is short and
 * 12 if it is not.
 */
final class Layout {
  static final double JUMP_CYCLES = 10;

  private static final int REACH = 126;

  /** What a byte is worth, in cycles for each run of the unit's hottest block. */
  static final double BYTE = 0.025;

  /** How many orders are tried, and how many blocks one unit may have to be tried at all. */
  private static final int TRIES = 1000;

  private static final int MAX_BLOCKS = 600;
  private static final int NONE = -1;

  /** A block, with the numbers of its successors. */
  private static final class Node {
    final CodeBlock block;
    final int bytes;
    final double weight;
    int next = NONE;
    int taken = NONE;

    // As of the last order that was costed.
    int address;
    int transferBytes;
    double waste;

    Node(CodeBlock block, double hottest) {
      this.block = block;
      bytes = block.bytes();
      weight = block.isRepeated ? block.frequency / hottest : 0;
    }
  }

  private final Node[] nodes;
  private final int pinned;
  private int[] order;
  private double cost;
  private int triesLeft = TRIES;

  private Layout(List<CodeBlock> blocks, int pinned, double hottest) {
    this.pinned = pinned;
    nodes = new Node[blocks.size()];
    order = new int[nodes.length];
    Map<CodeBlock, Integer> numbers = new HashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = new Node(blocks.get(i), hottest);
      numbers.put(blocks.get(i), i);
      order[i] = i;
    }
    for (Node node : nodes) {
      node.next = numbers.getOrDefault(node.block.next, NONE);
      node.taken = numbers.getOrDefault(node.block.taken, NONE);
    }
    cost = cost(order);
  }

  /** So many blocks at the start stay there. */
  static List<CodeBlock> improve(List<CodeBlock> blocks, int pinned) {
    double hottest = hottest(blocks);
    if (hottest == 0 || blocks.size() > MAX_BLOCKS) {
      return blocks;
    }
    Layout layout = new Layout(blocks, pinned, hottest);
    layout.search();
    List<CodeBlock> improved = new ArrayList<>();
    for (int number : layout.order) {
      improved.add(layout.nodes[number].block);
    }
    return improved;
  }

  /** The greatest frequency of a hot block, or 0. */
  static double hottest(List<CodeBlock> blocks) {
    double hottest = 0;
    for (CodeBlock block : blocks) {
      hottest = block.isHot ? Math.max(hottest, block.frequency) : hottest;
    }
    return hottest;
  }

  private double cost(int[] candidate) {
    for (int i = 0; i < candidate.length; i++) {
      Node node = nodes[candidate[i]];
      int after = i + 1 < candidate.length ? candidate[i + 1] : NONE;
      boolean falls =
          node.next == NONE
              || node.next == after
              || (node.taken == after && node.block.counter == null && after != NONE);
      node.transferBytes =
          (node.taken == NONE ? 0 : node.block.counter == null ? 2 : 4) + (falls ? 0 : 2);
    }
    double total = 0;
    for (int round = 0; round < 2; round++) {
      int address = 0;
      for (int number : candidate) {
        nodes[number].address = address;
        address += nodes[number].bytes + nodes[number].transferBytes;
      }
      total = 0;
      for (int i = 0; i < candidate.length; i++) {
        total += transfers(nodes[candidate[i]], i + 1 < candidate.length ? candidate[i + 1] : NONE);
      }
    }
    return total;
  }

  private boolean isFar(Node from, int to) {
    return Math.abs(nodes[to].address - from.address - from.bytes - 2) > REACH;
  }

  /** What the block's branch and jump cost, if another block comes after it. */
  private double transfers(Node node, int after) {
    CodeBlock block = node.block;
    int onward = node.next;
    double untaken = 1;
    double cycles = 0;
    int bytes = 0;
    if (node.taken != NONE) {
      untaken = 1 - block.takenShare;
      bytes = 4;
      if (block.counter == null) {
        boolean inverted = block.inverts(after == NONE ? null : nodes[after].block);
        boolean far = isFar(node, inverted ? node.next : node.taken);
        onward = inverted ? node.taken : node.next;
        untaken = inverted ? 1 - untaken : untaken;
        cycles = 2 * (1 - untaken) + (far ? 4 * untaken : 0);
        bytes = far ? 4 : 2;
      }
    }
    if (onward != NONE && onward != after) {
      cycles += JUMP_CYCLES * untaken;
      bytes += isFar(node, onward) ? 4 : 2;
    }
    node.transferBytes = bytes;
    node.waste = cycles * node.weight + BYTE * bytes;
    return node.waste;
  }

  private void search() {
    for (boolean improved = true; improved && triesLeft > 0; ) {
      improved = false;
      cost(order);
      List<Node> wasteful = new ArrayList<>(List.of(nodes));
      wasteful.sort(Comparator.comparingDouble(node -> -node.waste));
      for (Node node : wasteful) {
        improved |= approach(node, node.next);
        improved |= approach(node, node.taken);
      }
    }
  }

  private int indexOf(Node node) {
    int index = 0;
    while (nodes[order[index]] != node) {
      index++;
    }
    return index;
  }

  /** Tries to bring the ends of an edge together. */
  private boolean approach(Node source, int target) {
    if (target == NONE || triesLeft <= 0) {
      return false;
    }
    int from = indexOf(source);
    int to = indexOf(nodes[target]);
    boolean jumps = source.transferBytes > (source.taken == NONE ? 0 : 2);
    if (to == from + 1 || !jumps) {
      return false;
    }
    int[] best = order;
    for (int[] ends : new int[][] {{to, from}, {from, to}}) {
      int moved = ends[0];
      int fixed = ends[1];
      for (int first : bounds(moved, -1)) {
        for (int last : bounds(moved, 1)) {
          List<Integer> places = new ArrayList<>();
          bounds(fixed, -1).forEach(places::add);
          bounds(fixed, 1).forEach(index -> places.add(index + 1));
          for (int place : places) {
            if (Math.min(first, place) >= pinned && (place < first || place > last + 1)) {
              int[] candidate = moved(first, last, place);
              double itsCost = cost(candidate);
              triesLeft--;
              if (itsCost < cost - 1e-6) {
                best = candidate;
                cost = itsCost;
              }
            }
          }
        }
      }
    }
    boolean improved = best != order;
    order = best;
    cost(order);
    return improved;
  }

  /** Where a run around a block could end in one direction: at once, at a weak link, at a gap. */
  private List<Integer> bounds(int index, int direction) {
    List<Integer> bounds = new ArrayList<>(List.of(index));
    double weight = nodes[order[index]].weight;
    int end = index;
    boolean weakened = false;
    while (end + direction >= 0 && end + direction < order.length) {
      Node before = nodes[order[Math.min(end, end + direction)]];
      int after = order[Math.max(end, end + direction)];
      if (before.next != after && before.taken != after) {
        break;
      } else if (!weakened && nodes[order[end + direction]].weight < weight / 4) {
        weakened = true;
        if (end != index) {
          bounds.add(end);
        }
      }
      end += direction;
    }
    if (end != index) {
      bounds.add(end);
    }
    return bounds;
  }

  /** The order with a run of blocks put before the one at a place. */
  private int[] moved(int first, int last, int place) {
    int[] result = order.clone();
    int length = last + 1 - first;
    if (place < first) {
      System.arraycopy(order, first, result, place, length);
      System.arraycopy(order, place, result, place + length, first - place);
    } else {
      System.arraycopy(order, last + 1, result, first, place - last - 1);
      System.arraycopy(order, first, result, place - length, length);
    }
    return result;
  }
}
