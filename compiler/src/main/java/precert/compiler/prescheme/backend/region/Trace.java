package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Loop;

/** A node of a region's tree: effects in a row, and an ending. */
public final class Trace {
  public final Region region;
  public final double frequency;
  public final Loop loop;
  public final List<Effect> effects = new ArrayList<>();
  private @Nullable Ending ending;

  Trace(Region region, double frequency, Loop loop) {
    this.region = region;
    this.frequency = frequency;
    this.loop = loop;
    region.traces.add(this);
  }

  void end(Ending ending) {
    this.ending = ending;
  }

  public Ending ending() {
    return Objects.requireNonNull(ending);
  }
}
