package precert.compiler.prescheme.backend.flow;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A loop of a flow graph. The whole unit counts as one, of depth 0. */
public final class Loop {
  private final @Nullable Loop parent;
  public final int depth;

  /** How often the first block runs. */
  double frequency = 1;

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
    return frequency / Frequencies.ITERATIONS;
  }

  public boolean contains(Loop inner) {
    return inner == this || (inner.depth > depth && contains(inner.parent()));
  }

  /** The innermost loop that contains both. */
  public Loop around(Loop other) {
    return contains(other) ? this : parent().around(other);
  }
}
