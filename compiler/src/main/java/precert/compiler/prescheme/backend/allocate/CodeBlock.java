package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Register;

/** Instructions that run in a row, and where control goes next. */
final class CodeBlock {
  /**
   * An item, and the PAL instruction that it was compiled from.
   *
   * @param isOrdinary whether it does no more than its footprint says
   */
  record Line(int point, Item item, Footprint footprint, boolean isOrdinary) {
    Line(int point, Item item) {
      this(point, item, Footprint.of(item), true);
    }

    Item.@Nullable Plain ordinary() {
      return isOrdinary && item instanceof Item.Plain it ? it : null;
    }
  }

  final Label label;
  final double frequency;
  final List<Line> lines = new ArrayList<>();

  /** Where control goes unless it branches. There is none after a return or a jump table. */
  @Nullable CodeBlock next;

  @Nullable Condition condition;
  @Nullable CodeBlock taken;

  /** The register that the branch counts down, if it has no condition. */
  @Nullable Register counter;

  /** Whether that count may have more than 16 bits. */
  boolean countsFar;

  /** Where its jump table leads. */
  final List<CodeBlock> arms = new ArrayList<>();

  /** Whether speed here is worth some size. */
  boolean isHot;

  /** Whether speed here matters at all. */
  boolean isRepeated;

  /** How likely the branch is to be taken. */
  double takenShare;

  /** The relation instance at its start. */
  @Nullable Arrangement arrangement;

  /** The PAL instruction that its branch was compiled from. */
  int branchPoint;

  /** What is needed at its start, as in a {@link Footprint}. */
  int live;

  CodeBlock(Label label, double frequency) {
    this.label = label;
    this.frequency = frequency;
  }

  List<CodeBlock> successors() {
    List<CodeBlock> successors = new ArrayList<>(arms);
    if (taken != null) {
      successors.add(taken);
    }
    if (next != null) {
      successors.add(next);
    }
    return successors;
  }

  /** An empty block that is as hot. */
  CodeBlock sibling(double newFrequency) {
    CodeBlock sibling = new CodeBlock(new Label(), newFrequency);
    sibling.isHot = isHot;
    sibling.isRepeated = isRepeated;
    return sibling;
  }

  /** Another block that does the same, and starts with the same instance. */
  CodeBlock copy(double newFrequency) {
    CodeBlock copy = sibling(newFrequency);
    copy.lines.addAll(lines);
    copy.branchPoint = branchPoint;
    copy.next = next;
    copy.condition = condition;
    copy.taken = taken;
    copy.counter = counter;
    copy.takenShare = takenShare;
    copy.arrangement = arrangement;
    return copy;
  }

  void add(int point, Item item) {
    lines.add(new Line(point, item));
  }

  /** Adds what reads and destroys registers by a linkage. */
  void addBarrier(int point, Item item, int reads, int destroys) {
    lines.add(new Line(point, item, Footprint.barrier(reads, destroys), false));
  }

  void branch(int point, Condition condition, CodeBlock taken, CodeBlock next) {
    this.condition = condition;
    fork(point, taken, next);
  }

  void countDown(int point, Register counter, CodeBlock taken, CodeBlock next) {
    this.counter = counter;
    fork(point, taken, next);
  }

  private void fork(int point, CodeBlock taken, CodeBlock next) {
    branchPoint = point;
    this.taken = taken;
    takenShare = taken.frequency / (taken.frequency + next.frequency);
    this.next = next;
  }

  boolean isEmpty() {
    return lines.isEmpty() && taken == null;
  }

  /** Whether its branch is to go to the next block, and not the taken one, if one comes after. */
  boolean inverts(@Nullable CodeBlock after) {
    return taken == after || (next != after && takenShare < 0.5);
  }

  /** What its branch reads. */
  int branchReads() {
    return counter != null ? counter.mask() : condition != null ? Footprint.CODES : 0;
  }

  /** What its successors need. */
  int liveOut() {
    int needed = (next == null ? 0 : next.live) | (taken == null ? 0 : taken.live);
    for (CodeBlock arm : arms) {
      needed |= arm.live;
    }
    return needed;
  }

  /** About how long it is, without its branch and jump. */
  int bytes() {
    int bytes = 0;
    for (Line line : lines) {
      if (line.item() instanceof Item.Plain it) {
        bytes += Encoder.of(it).length();
      } else if (line.item() instanceof Item.JumpTable table) {
        bytes += 8 + 2 * table.targets().size();
      } else if (line.item() instanceof Item.Transfer) {
        bytes += 4;
      }
    }
    return bytes;
  }
}
