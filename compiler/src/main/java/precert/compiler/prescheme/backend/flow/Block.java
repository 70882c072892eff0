package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps and an exit. A block with a position has a parameter for each word that is live there. */
public final class Block {
  public final @Nullable Position position;

  /** What each parameter stands for. */
  public final List<Slot> slots = new ArrayList<>();

  public final List<Variable> parameters = new ArrayList<>();

  /** What other slots hold at a unit's entry, the same for every call. */
  public final Map<Slot, Integer> literals = new LinkedHashMap<>();

  public final List<Step> steps = new ArrayList<>();
  final List<Block> predecessors = new ArrayList<>();
  private final int id;
  private @Nullable Exit exit;

  int order;
  Loop loop;
  double frequency;

  /** The program stops soon after this block, whatever happens. */
  boolean doomed;

  /** It runs or calls a procedure that calls the system. */
  boolean inSystem;

  /** The unit starts here, and its tail calls of itself come here. */
  boolean isGate;

  /** It calls a procedure that the unit also runs in line. */
  boolean guardsCall;

  /** It calls its own unit. */
  boolean recurses;

  Block(int id, @Nullable Position position, Loop loop) {
    this.id = id;
    this.position = position;
    this.loop = loop;
  }

  void end(Exit exit) {
    this.exit = exit;
  }

  /**
   * Whether it needs an instance. The checker matches a call with the first PAL state that fits, so
   * one must lie between a gate that is passed in line and a call of the same gate.
   */
  public boolean isIndispensable() {
    return guardsCall || (isGate && position != null && !position.continuations().isEmpty());
  }

  public Exit exit() {
    return Objects.requireNonNull(exit);
  }

  List<Block> successors() {
    return exit().successors();
  }

  public int order() {
    return order;
  }

  public Loop loop() {
    return loop;
  }

  /** An estimate of how often it runs for each run of its unit. */
  public double frequency() {
    return frequency;
  }

  /** Whether an edge comes from a block that is no earlier in the order. */
  public boolean isHeader() {
    for (Block predecessor : predecessors) {
      if (predecessor.order >= order) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
