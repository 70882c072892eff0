package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.flow.Loop;

/** A node of a region's tree: effects in a row, and an ending. */
public final class Trace {
  public final Region region;
  public double frequency;
  public final Loop loop;
  public final List<Effect> effects = new ArrayList<>();
  private @Nullable Ending ending;

  /** The trace that branches to this one. */
  @Nullable Trace parent;

  Trace(Region region, double frequency, Loop loop) {
    this.region = region;
    this.frequency = frequency;
    this.loop = loop;
    region.traces.add(this);
  }

  void end(Ending ending) {
    this.ending = ending;
    ending.branches().forEach(branch -> branch.parent = this);
  }

  /** Goes on with one of its branches, and drops the others. */
  void absorb(Trace branch) {
    effects.addAll(branch.effects);
    end(branch.ending());
  }

  /** What it passes to the region that it ends by going to. */
  List<Term> arguments() {
    return ((Ending.Goto) ending()).arguments();
  }

  /** Passes one more argument to that region. */
  void pass(Term argument) {
    Ending.Goto jump = (Ending.Goto) ending();
    List<Term> arguments = new ArrayList<>(jump.arguments());
    arguments.add(argument);
    end(new Ending.Goto(jump.point(), jump.target(), arguments));
  }

  boolean changesMemory() {
    return effects.stream().anyMatch(it -> it instanceof Effect.Store || it instanceof Effect.Call);
  }

  /** Gives the gate and the arguments of each call of a unit, and of a jump to one. */
  void forEachCall(BiConsumer<Integer, List<Term>> action) {
    for (Effect effect : effects) {
      if (effect instanceof Effect.Call call && call.callee() instanceof Callee.Known known) {
        action.accept(known.gate(), call.arguments());
      }
    }
    if (ending instanceof Ending.TailCall call && call.callee() instanceof Callee.Known known) {
      action.accept(known.gate(), call.arguments());
    }
  }

  public Ending ending() {
    return Objects.requireNonNull(ending);
  }
}
