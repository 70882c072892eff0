package precert.compiler.prescheme.backend.allocate;

import static precert.compiler.prescheme.backend.allocate.Footprint.CODES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.allocate.CodeBlock.Line;

/**
 * Moves a few instructions from an edge to before the branch that leads there. Only one block can
 * fall into a join, so an edge with no code of its own may spare a jump.
 */
final class Speculation {
  private static final int MAX_MOVED = 3;

  /** Of the edges into a join, only the first so many are weighed against each other. */
  private static final int MAX_RIVALS = 16;

  /** The blocks that go to each join. */
  private final Map<CodeBlock, List<CodeBlock>> edges = new HashMap<>();

  private Speculation() {}

  static void run(List<CodeBlock> blocks) {
    Speculation speculation = new Speculation();
    for (CodeBlock block : blocks) {
      if (block.next != null && block.taken == null) {
        speculation.edges(block.next).add(block);
      }
    }
    for (CodeBlock block : blocks) {
      if (block.taken != null && block.next != null) {
        boolean likelier = block.taken.frequency >= block.next.frequency;
        CodeBlock first = likelier ? block.taken : block.next;
        CodeBlock second = likelier ? block.next : block.taken;
        speculation.shareStart(block, first, second);
        speculation.empty(block, first, second);
        speculation.empty(block, second, first);
      }
    }
  }

  private List<CodeBlock> edges(CodeBlock block) {
    return edges.computeIfAbsent(block, unused -> new ArrayList<>());
  }

  private static boolean isPrivate(CodeBlock block) {
    return block.arrangement == null && !block.lines.isEmpty();
  }

  /** What both ways start with is done once. */
  private void shareStart(CodeBlock block, CodeBlock one, CodeBlock other) {
    while (isPrivate(one)
        && isPrivate(other)
        && one.lines.get(0).item().equals(other.lines.get(0).item())
        && !testsFirstLine(one)
        && !testsFirstLine(other)
        && hoist(block, one.lines.subList(0, 1))) {
      int written = other.lines.remove(0).footprint().writes() & Register.ANY;
      one.live |= written;
      other.live |= written;
    }
  }

  /** Whether a branch may look at the condition codes that a block's first line leaves. */
  private static boolean testsFirstLine(CodeBlock block) {
    for (Line line : block.lines.subList(1, block.lines.size())) {
      if ((line.footprint().writes() & CODES) != 0) {
        return false;
      }
    }
    return ((block.branchReads() | block.liveOut()) & CODES) != 0;
  }

  private void empty(CodeBlock block, CodeBlock edge, CodeBlock other) {
    if (!isPrivate(edge)
        || edge.taken != null
        || edge.next == null
        || edge.lines.size() > MAX_MOVED) {
      return;
    }
    int written = 0;
    double cycles = 0;
    for (Line line : edge.lines) {
      written |= line.footprint().writes() & ~CODES;
      cycles += cycles(line.item());
    }
    if ((written & other.live) == 0
        && cycles * other.frequency < Layout.JUMP_CYCLES * Math.min(edge.frequency, rival(edge))
        && hoist(block, edge.lines)) {
      edge.live = edge.liveOut();
    }
  }

  /** How often the likeliest other block runs that would like to fall into an edge's target. */
  private double rival(CodeBlock edge) {
    List<CodeBlock> all = edges(Objects.requireNonNull(edge.next));
    double most = 0;
    for (CodeBlock other : all.subList(0, Math.min(all.size(), MAX_RIVALS))) {
      most = other == edge || other.lines.isEmpty() ? most : Math.max(most, other.frequency);
    }
    return most;
  }

  private static double cycles(Item item) {
    if (item instanceof Item.Plain it && it.opcode() == Opcode.MOVE) {
      return it.source() instanceof Register || isQuick(it) ? 4 : 12;
    }
    return item instanceof Item.Plain it && isCheap(it.opcode())
        ? (it.size() == Size.LONG ? 8 : 4)
        : Double.POSITIVE_INFINITY;
  }

  private static boolean isQuick(Item.Plain move) {
    return move.source() instanceof EffectiveAddress.Immediate word
        && word.value() == (byte) word.value();
  }

  private static boolean isCheap(Opcode opcode) {
    return switch (opcode) {
      case ADD, SUB, AND, OR, EOR, NEG, NOT, LEA, EXG -> true;
      default -> false;
    };
  }

  /** Takes the lines from their list to the end of a block, or to before its test, if it can. */
  private static boolean hoist(CodeBlock block, List<Line> moved) {
    int reads = 0;
    int writes = 0;
    for (Line line : moved) {
      reads |= line.footprint().reads();
      writes |= line.footprint().writes();
    }
    int counter = block.counter == null ? 0 : block.counter.mask();
    if (((reads | writes) & (counter | ~(Register.ANY | CODES))) != 0) {
      return false;
    }
    int at = block.lines.size();
    for (boolean passed = counter != 0 || (writes & CODES) == 0; !passed; ) {
      if (at == 0 || block.lines.get(at - 1).ordinary() == null) {
        return false;
      }
      Footprint last = block.lines.get(--at).footprint();
      if ((((last.writes() & reads) | (last.touches() & writes)) & Register.ANY) != 0) {
        return false;
      }
      passed = (last.writes() & CODES) != 0;
    }
    block.lines.addAll(at, moved);
    moved.clear();
    return true;
  }
}
