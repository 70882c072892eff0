package precert.compiler.prescheme.backend.region;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Size;

/** What the effects of a region say of a place in memory, at some point on one of its paths. */
sealed interface Contents {
  /** The checker follows a load back through a limited number of stores. */
  int MAX_STORES = 16;

  /** How many effects are searched. */
  int MAX_SCAN = 96;

  /** Some bytes of memory. */
  record Place(Size size, Term address) {
    boolean mayOverlap(Place other) {
      Term distance = address.minus(other.address);
      return !distance.isConstant()
          || (distance.constant > -size.bytes() && distance.constant < other.size.bytes());
    }
  }

  /** The path has loaded or stored it. */
  record Known(Term value) implements Contents {}

  /** It is as it was when the region began. */
  record Unchanged() implements Contents {}

  record Unknown() implements Contents {}

  static Contents atEnd(Trace trace, Place place, Algebra algebra) {
    return before(trace, trace.effects.size(), place, algebra);
  }

  /** Before the effect of a trace that has this index. */
  static Contents before(Trace start, int index, Place place, Algebra algebra) {
    int stores = 0;
    int scanned = 0;
    for (Trace trace = start; trace != null; trace = trace.parent) {
      List<Effect> effects = trace == start ? trace.effects.subList(0, index) : trace.effects;
      for (int i = effects.size() - 1; i >= 0; i--) {
        Contents found = after(effects.get(i), place, algebra);
        stores += effects.get(i) instanceof Effect.Store ? 1 : 0;
        if (found != null) {
          return found;
        } else if (stores > MAX_STORES || ++scanned > MAX_SCAN) {
          return new Unknown();
        }
      }
    }
    return new Unchanged();
  }

  /** Null if the effect has no bearing on the place. */
  private static @Nullable Contents after(Effect effect, Place place, Algebra algebra) {
    if (effect instanceof Effect.Load it && place.equals(it.place())) {
      return new Known(Term.of(it.result()));
    } else if (effect instanceof Effect.Store it) {
      Place stored = new Place(it.size(), it.address());
      if (!algebra.seesThroughStores || stored.mayOverlap(place)) {
        boolean gives = algebra.seesThroughStores && stored.equals(place) && it.size() == Size.LONG;
        return gives ? new Known(it.value()) : new Unknown();
      }
    }
    return effect instanceof Effect.Call ? new Unknown() : null;
  }
}
