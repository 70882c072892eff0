package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Register;

/** Instructions that run in a row, and where control goes next. */
final class CodeBlock {
  final Label label;
  final double frequency;
  final List<Item> items = new ArrayList<>();

  /** Where control goes unless it branches. There is none after a return or a jump table. */
  @Nullable CodeBlock next;

  @Nullable Condition condition;
  @Nullable CodeBlock taken;

  /** The register that the branch counts down, if it has no condition. */
  @Nullable Register counter;

  /** Where its jump table leads. */
  final List<CodeBlock> arms = new ArrayList<>();

  /** Whether speed here is worth some size. */
  boolean isHot;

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

  /** Another block that does the same, and starts with the same instance. */
  CodeBlock copy(double newFrequency) {
    CodeBlock copy = new CodeBlock(new Label(), newFrequency);
    copy.items.addAll(items);
    copy.next = next;
    copy.condition = condition;
    copy.taken = taken;
    copy.counter = counter;
    copy.takenFrequency = takenFrequency * newFrequency / frequency;
    copy.arrangement = arrangement;
    return copy;
  }

  void add(int point, Item item) {
    attribute(point);
    items.add(item);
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
    attribute(point);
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
