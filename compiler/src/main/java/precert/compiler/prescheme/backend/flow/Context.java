package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The continuations that are pending while callees run in line. */
final class Context {
  private final @Nullable Context parent;
  final List<Integer> continuations;

  /** The number of slots that the continuations saved. */
  final int base;

  /** The blocks made so far, by point. */
  final Map<Integer, Block> blocks = new HashMap<>();

  /** Whether the unit runs itself in line here. */
  boolean runsGate;

  /** The gate of the procedure of which the newest continuation's call has a copy, or -1. */
  int copiedGate = -1;

  /** Whether the prelude is on its way to stop the program. */
  boolean stops;

  private final Map<Integer, Context> children = new HashMap<>();

  Context() {
    this(null, List.of(), 0);
  }

  private Context(@Nullable Context parent, List<Integer> continuations, int base) {
    this.parent = parent;
    this.continuations = continuations;
    this.base = base;
  }

  /** The context after the {@code make-cont} at a point. */
  Context enter(int point, PalCode code) {
    Context child = children.get(point);
    if (child == null) {
      List<Integer> pending = new ArrayList<>(continuations);
      pending.add(point);

      child = new Context(this, pending, base + code.slots(point));
      child.stops = stops || (code.stopsAfter(point + 3) && code.callsPrelude(point + 1));
      children.put(point, child);
    }
    return child;
  }

  /** Adds the saved slots that will be needed again. */
  void addSaved(List<Slot> slots, PalCode code) {
    if (parent != null) {
      parent.addSaved(slots, code);
      for (Slot slot : code.words(resumption(), code.live(resumption()), parent.base)) {
        if (slot.number() != PalCode.VALUE) {
          slots.add(slot);
        }
      }
    }
  }

  /** How many runs of the unit in line enclose this context. */
  int recursions() {
    return parent == null ? 0 : parent.recursions() + (parent.runsGate ? 1 : 0);
  }

  boolean isOutermost() {
    return parent == null;
  }

  Context parent() {
    return Objects.requireNonNull(parent);
  }

  /** Where the newest continuation resumes. */
  int resumption() {
    return continuations.get(continuations.size() - 1) + 3;
  }
}
