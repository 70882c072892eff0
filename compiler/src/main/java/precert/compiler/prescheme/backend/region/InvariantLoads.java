package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.m68k.Size;

/**
 * Finds the fields that a loop reads on each iteration and cannot change. The 68000 may load only
 * what PAL does, so they can stay in registers only once a first iteration has been peeled.
 */
final class InvariantLoads {
  private static final int MAX_FIELDS = 3;

  private InvariantLoads() {}

  /** Their addresses, if the region is a whole loop that neither stores nor calls. */
  static List<Term> in(Region header) {
    List<Term> addresses = new ArrayList<>();
    for (Trace trace : header.traces) {
      if (trace.ending() instanceof Ending.Goto jump
          && jump.target() != header
          && header.loop.contains(jump.target().loop)) {
        return List.of();
      }
      for (Effect effect : trace.effects) {
        if (effect instanceof Effect.Store || effect instanceof Effect.Call) {
          return List.of();
        } else if (effect instanceof Effect.Load load
            && isFixedField(load, header)
            && trace.frequency >= header.frequency / 2
            && !addresses.contains(load.address())) {
          addresses.add(load.address());
        }
      }
    }
    return addresses.subList(0, Math.min(addresses.size(), MAX_FIELDS));
  }

  private static boolean isFixedField(Effect.Load load, Region header) {
    return load.size() == Size.LONG
        && load.address().linear().asAtom() instanceof Atom.Parameter record
        && record.level < header.loop.depth;
  }
}
