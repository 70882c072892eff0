package precert.compiler.prescheme.backend.flow;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A loop of a flow graph. The whole unit counts as one, of depth 0. */
public final class Loop {
  private final @Nullable Loop parent;
  public final int depth;

  /** How often the first block runs. */
  double frequency = 1;

  double iterations = 1;

  /** What makes its exits add up to its entries, where its count has been capped. */
  double exitWeight = 1;

  boolean usesSystem;

  /** Whether it looks like the search of a hash table. */
  boolean probes;

  Loop(@Nullable Loop parent) {
    this.parent = parent;
    depth = parent == null ? 0 : parent.depth + 1;
  }

  public Loop parent() {
    return Objects.requireNonNull(parent);
  }

  public double frequency() {
    return frequency;
  }

  /** How often the loop is entered. */
  public double entries() {
    return frequency / iterations;
  }

  /** How often the first block runs for each entry. */
  public double iterations() {
    return iterations;
  }

  /** Whether it reads or writes through the system, whose time would hide any that it saves. */
  public boolean usesSystem() {
    return usesSystem;
  }

  /** Says how often it is entered, and for how long it then runs. */
  public void expect(double entries, double newIterations) {
    iterations = newIterations;
    frequency = entries * newIterations;
  }

  /** A new loop beside this one. */
  public Loop sibling() {
    return new Loop(parent());
  }

  public boolean contains(Loop inner) {
    return inner == this || (inner.depth > depth && contains(inner.parent()));
  }

  /** The innermost loop that contains both. */
  public Loop around(Loop other) {
    return contains(other) ? this : parent().around(other);
  }
}
