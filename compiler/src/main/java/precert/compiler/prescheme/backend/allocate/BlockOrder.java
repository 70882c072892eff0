package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.prescheme.backend.flow.Position;

/**
 * Lays out the blocks of a unit. On the 68000 a branch costs about the same whether or not it is
 * taken, so what counts is to spare unconditional jumps.
 */
final class BlockOrder {
  private static final double TAKEN_CYCLES = 1;

  /** Less than a jump, since either successor of a branch can spare it. */
  private static final double EITHER_CYCLES = 6;

  /** Blocks that run less often than this go to the end, which keeps other branches short. */
  private static final double COLD = 1e-3;

  private static final int MAX_COPIED = 10;
  private static final double LEAST_COPIED_SHARE = 0.04;

  private record Adjacency(CodeBlock first, CodeBlock second, double gain) {}

  private final CodeBlock entry;
  private final Map<CodeBlock, CodeBlock> following = new HashMap<>();

  /** For the first and last block of each chain, its other end. */
  private final Map<CodeBlock, CodeBlock> otherEnd = new HashMap<>();

  private final Set<CodeBlock> preceded = new HashSet<>();
  private final Map<CodeBlock, CodeBlock> bypassed = new HashMap<>();
  private final Map<Label, CodeBlock> byLabel = new HashMap<>();

  private BlockOrder(CodeBlock entry) {
    this.entry = entry;
  }

  /**
   * Appends the blocks to {@code out}, the first one first, and gives those that were kept.
   *
   * @param keepsEntry whether the first block's instance has to stay as it is
   */
  static List<CodeBlock> write(List<CodeBlock> blocks, boolean keepsEntry, List<Item> out) {
    BlockOrder order = new BlockOrder(blocks.get(0));
    List<CodeBlock> kept = order.bypassEmpty(blocks);
    boolean merged = order.separateEntry(keepsEntry, kept);
    List<CodeBlock> ordered = order.chain(kept, merged);
    Map<CodeBlock, List<CodeBlock>> copies = new HashMap<>();
    ordered = Layout.improve(copyTails(ordered, copies), order.entry.arrangement == null ? 1 : 0);
    for (int i = 0; i < ordered.size(); i++) {
      if (merged && ordered.get(i) == order.entry.next) {
        out.add(new Item.Mark(order.entry.label));
      }
      order.write(ordered.get(i), i + 1 < ordered.size() ? ordered.get(i + 1) : null, out);
    }
    List<CodeBlock> all = new ArrayList<>();
    for (CodeBlock block : kept) {
      all.add(block);
      all.addAll(copies.getOrDefault(block, List.of()));
    }
    return all;
  }

  /** Puts a copy of a short block in place of a hot jump to it, where the copy seldom jumps. */
  private static List<CodeBlock> copyTails(
      List<CodeBlock> ordered, Map<CodeBlock, List<CodeBlock>> copies) {
    List<CodeBlock> result = new ArrayList<>();
    double hottest = Layout.hottest(ordered);
    for (int i = 0; i < ordered.size(); i++) {
      CodeBlock block = ordered.get(i);
      CodeBlock after = i + 1 < ordered.size() ? ordered.get(i + 1) : null;
      CodeBlock target = block.next;
      result.add(block);
      if (target != null
          && target != after
          && block.taken == null
          && target.isHot
          && block.frequency >= LEAST_COPIED_SHARE * target.frequency
          && isWorthCopying(target, after)
          && Layout.JUMP_CYCLES * block.frequency >= Layout.BYTE * hottest * target.bytes()) {
        block.next = target.copy(block.frequency);
        result.add(block.next);
        copies.computeIfAbsent(target, unused -> new ArrayList<>()).add(block.next);
      }
    }
    return result;
  }

  private static boolean isWorthCopying(CodeBlock block, @Nullable CodeBlock after) {
    if (block.lines.size() > MAX_COPIED
        || block.lines.stream().anyMatch(line -> !(line.item() instanceof Item.Plain))) {
      return false;
    }
    return block.next == null
        || (block.taken != null
            && (block.next == after
                || block.taken == after
                || block.takenShare >= 0.5
                || block.counter == null));
  }

  /**
   * Sends the edges into an empty block on to its successor. The checker does without its instance.
   */
  private List<CodeBlock> bypassEmpty(List<CodeBlock> blocks) {
    List<CodeBlock> kept = new ArrayList<>();
    for (CodeBlock block : blocks) {
      byLabel.put(block.label, block);
      if (block.isEmpty()
          && block != entry
          && block.arrangement != null
          && !block.arrangement.body.region.onlyForwards()) {
        block.add(block.arrangement.body.region.position.point(), Item.Plain.of(Opcode.NOP));
      }
      if (block != entry
          && block.isEmpty()
          && block.next != null
          && destination(block.next) != block) {
        bypassed.put(block, block.next);
      } else {
        kept.add(block);
      }
    }
    for (CodeBlock block : kept) {
      block.next = block.next == null ? null : destination(block.next);
      block.taken = block.taken == null ? null : destination(block.taken);
    }
    return kept;
  }

  private CodeBlock destination(CodeBlock block) {
    CodeBlock next = bypassed.get(block);
    if (next == null) {
      return block;
    }
    CodeBlock destination = destination(next);
    bypassed.put(block, destination);
    return destination;
  }

  /** Two instances cannot share an address. Says whether the next one takes the entry's place. */
  private boolean separateEntry(boolean keepsEntry, List<CodeBlock> kept) {
    if (!entry.isEmpty() || entry.next == null || entry.arrangement == null) {
      return false;
    }
    Position start = entry.arrangement.body.region.position;
    Arrangement next = Objects.requireNonNull(entry.next.arrangement);
    if (keepsEntry || !next.body.region.position.equals(start) || next.depth != 0) {
      entry.add(start.point(), Item.Plain.of(Opcode.NOP));
      return false;
    }
    kept.remove(entry);
    return true;
  }

  private List<CodeBlock> chain(List<CodeBlock> blocks, boolean merged) {
    List<Adjacency> wishes = new ArrayList<>();
    for (CodeBlock block : blocks) {
      otherEnd.put(block, block);
      if (block.next != null && block.counter != null) {
        wishes.add(new Adjacency(block, block.next, Layout.JUMP_CYCLES * block.next.frequency));
      } else if (block.next != null && block.taken != null) {
        double taken = block.frequency * block.takenShare;
        double untaken = block.frequency - taken;
        double spared = EITHER_CYCLES * Math.min(untaken, taken);
        wishes.add(new Adjacency(block, block.next, spared + TAKEN_CYCLES * untaken));
        wishes.add(new Adjacency(block, block.taken, spared + TAKEN_CYCLES * taken));
      } else if (block.next != null) {
        wishes.add(new Adjacency(block, block.next, Layout.JUMP_CYCLES * block.frequency));
      }
    }
    wishes.sort(Comparator.comparingDouble(wish -> -wish.gain()));
    for (Adjacency wish : wishes) {
      link(wish.first(), wish.second());
    }
    List<CodeBlock> ordered = new ArrayList<>();
    List<CodeBlock> cold = new ArrayList<>();
    for (CodeBlock first : blocks) {
      List<CodeBlock> part = first.frequency < COLD && (merged || first != entry) ? cold : ordered;
      for (CodeBlock block = preceded.contains(first) ? null : first;
          block != null;
          block = following.get(block)) {
        part.add(block);
      }
    }
    ordered.addAll(cold);
    return ordered;
  }

  private void link(CodeBlock first, CodeBlock second) {
    if (following.containsKey(first)
        || preceded.contains(second)
        || otherEnd.get(first) == second) {
      return;
    }
    CodeBlock start = Objects.requireNonNull(otherEnd.get(first));
    CodeBlock end = Objects.requireNonNull(otherEnd.get(second));
    following.put(first, second);
    preceded.add(second);
    otherEnd.put(start, end);
    otherEnd.put(end, start);
  }

  private void write(CodeBlock block, @Nullable CodeBlock after, List<Item> out) {
    out.add(new Item.Mark(block.label));
    int point = -1;
    for (CodeBlock.Line line : block.lines) {
      if (line.point() != point) {
        point = line.point();
        out.add(new Item.Provenance(point));
      }
      out.add(line.item() instanceof Item.JumpTable table ? retargeted(table) : line.item());
    }
    if (block.taken != null && block.branchPoint != point) {
      out.add(new Item.Provenance(block.branchPoint));
    }
    CodeBlock next = block.next;
    if (block.taken != null && block.counter != null) {
      out.add(new Item.CountDown(block.counter, block.taken.label));
    } else if (next != null && block.taken != null && block.condition != null) {
      boolean invert = block.inverts(after);
      out.add(
          new Item.Branch(
              invert ? block.condition.negated() : block.condition,
              (invert ? next : block.taken).label));
      next = invert ? block.taken : next;
    }
    if (next != null && next != after) {
      out.add(new Item.Jump(next.label));
    }
  }

  private Item retargeted(Item.JumpTable table) {
    List<Label> targets = new ArrayList<>();
    for (Label target : table.targets()) {
      targets.add(destination(Objects.requireNonNull(byLabel.get(target))).label);
    }
    return new Item.JumpTable(table.index(), targets);
  }
}
