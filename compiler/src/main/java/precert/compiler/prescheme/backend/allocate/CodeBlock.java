package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;

/** Instructions that run in a row, and where control goes next. */
final class CodeBlock {
  final Label label;
  final double frequency;
  final List<Item> items = new ArrayList<>();

  /** Where control goes unless it branches. There is none after a return or a jump table. */
  @Nullable CodeBlock next;

  @Nullable Condition condition;
  @Nullable CodeBlock taken;

  /** How often the branch is taken. */
  double takenFrequency;

  /** The relation instance at its start. */
  @Nullable Arrangement arrangement;

  /** The PAL instruction that the last provenance named. */
  int point = -1;

  CodeBlock(Label label, double frequency) {
    this.label = label;
    this.frequency = frequency;
  }

  void add(int point, Item item) {
    attribute(point);
    items.add(item);
  }

  void branch(int point, Condition condition, CodeBlock taken, CodeBlock next) {
    attribute(point);
    this.condition = condition;
    this.taken = taken;
    takenFrequency = frequency * taken.frequency / (taken.frequency + next.frequency);
    this.next = next;
  }

  private void attribute(int point) {
    if (this.point != point) {
      this.point = point;
      items.add(new Item.Provenance(point));
    }
  }
}
