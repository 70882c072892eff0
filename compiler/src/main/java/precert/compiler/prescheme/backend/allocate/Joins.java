package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.allocate.Arrangement.Edge;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.select.Body;
import precert.compiler.prescheme.backend.select.Value;

/** Chooses the arrangement at each join of a unit: the homes, and what the frame holds as well. */
final class Joins {
  /** How many copies of an invariant value are followed round its loop. */
  private static final int MAX_FOLLOWED = 64;

  private Joins() {}

  private static @Nullable Edge likeliest(List<Edge> edges) {
    Edge best = null;
    for (Edge edge : edges) {
      best = best == null || edge.frequency() > best.frequency() ? edge : best;
    }
    return best;
  }

  /** Where all edges are known, what they have saved stays saved. */
  static Arrangement forward(Body body, List<Edge> edges) {
    Edge model = Objects.requireNonNull(likeliest(edges));
    Arrangement arrangement = new Arrangement(body);
    List<Integer> inFrame = new ArrayList<>();
    for (int i = 0; i < body.parameters.size(); i++) {
      Value parameter = body.parameters.get(i);
      boolean placed = !staysInMemory(parameter, edges, i) && arrangement.putAtHome(i);
      int word = model.machine().frameIndex(model.operands().get(i));
      if (!Arrangement.isImplicit(parameter)
          && (!placed || (word >= 0 && allHave(edges, i, Place.frame(word))))) {
        inFrame.add(i);
      }
    }
    arrangement.putInFrame(inFrame, model);
    return arrangement;
  }

  /** What a call has put out of its register is not fetched only to be saved again. */
  private static boolean staysInMemory(Value parameter, List<Edge> edges, int index) {
    double inMemory = 0;
    double elsewhere = 0;
    for (Edge edge : edges) {
      if (edge.operands().get(index) instanceof Value value && edge.machine().holding(value) == 0) {
        inMemory += edge.frequency();
      } else {
        elsewhere += edge.frequency();
      }
    }
    return elsewhere == 0 || (parameter.lastCall >= 0 && inMemory > elsewhere);
  }

  private static boolean allHave(List<Edge> edges, int parameter, Place place) {
    for (Edge edge : edges) {
      if (edge.machine().at(place) != edge.operands().get(parameter)) {
        return false;
      }
    }
    return true;
  }

  /** What does not change in a loop is saved before it, if it has to be saved at all. */
  static Arrangement header(Body body, List<Edge> edges, Lifetimes lifetimes) {
    Loop loop = body.region.loop;
    Edge model = likeliest(edges);
    Arrangement arrangement = new Arrangement(body);
    List<Integer> inFrame = new ArrayList<>();
    for (int i = 0; i < body.parameters.size(); i++) {
      Value parameter = body.parameters.get(i);
      boolean placed = arrangement.putAtHome(i);
      boolean invariant = Objects.requireNonNull(parameter.term).level() < loop.depth;
      boolean saved = model != null && model.machine().frameIndex(model.operands().get(i)) >= 0;
      if (!Arrangement.isImplicit(parameter)
          && (!placed || (invariant && (saved || needsSaving(lifetimes.of(parameter), loop))))) {
        inFrame.add(i);
      }
    }
    arrangement.putInFrame(inFrame, model);
    return arrangement;
  }

  private static boolean needsSaving(Lifetime start, Loop loop) {
    List<Lifetime> found = new ArrayList<>(List.of(start));
    for (int i = 0; i < found.size() && i < MAX_FOLLOWED; i++) {
      Lifetime lifetime = found.get(i);
      if ((Objects.requireNonNull(lifetime.value).home.mask() & ~lifetime.exposed) == 0) {
        return true;
      }
      for (Lifetime.Copy copy : lifetime.copies) {
        if (copy.isEdge()
            && copy.one() == lifetime
            && copy.frequency() > loop.entries() / 2
            && loop.contains(copy.other().loop)
            && !found.contains(copy.other())) {
          found.add(copy.other());
        }
      }
    }
    return false;
  }
}
