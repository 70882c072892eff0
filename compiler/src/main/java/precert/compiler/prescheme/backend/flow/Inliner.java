package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Decides which calls run in line: all those of a routine, or only the frequent ones. Callees are
 * decided before their callers.
 */
final class Inliner {
  static final int SMALL = 20;

  private static final int TINY = 4;
  private static final int MEDIUM = 60;

  /** How often a call must be made to get a copy, and how much that may add for each time. */
  private static final double HOT = 1.5;

  private static final double HOT_NEAR_SYSTEM = 20;
  private static final double GROWTH_FOR_CALL = 12;

  /** What the copies of one routine may add to the program. */
  private static final int MAX_GROWTH = 500;

  /** An instance lists its pending continuations, so their number is bounded. */
  private static final int MAX_HEIGHT = 9;

  /** The calls that run in line although their routine has a gate, by their {@code fetch}. */
  final BitSet sites = new BitSet();

  private final Set<Routine> measured = new HashSet<>();

  /** What all copies may still add. */
  private int allowance = 2 * MAX_GROWTH;

  Inliner(List<Routine> routines) {
    List<Routine> heads = new ArrayList<>();
    for (Routine routine : routines) {
      allowance += routine.size / 4;
      if (routine.head == routine) {
        heads.add(routine);
      }
    }
    for (List<Routine> component : StronglyConnected.components(heads, Inliner::callees)) {
      boolean recursive =
          component.size() > 1 || callees(component.get(0)).contains(component.get(0));
      for (Routine head : component) {
        head.inlined =
            head.entry != 0
                && !head.usedAsValue
                && !head.calledInCrowd
                && !(recursive && head.entrances() != 1);
      }
      component.forEach(this::measure);
    }
  }

  /** Takes some growth from the allowance, if that has it. */
  boolean affords(long growth) {
    boolean affords = growth <= allowance;
    allowance -= affords ? (int) growth : 0;
    return affords;
  }

  private static List<Routine> callees(Routine head) {
    return head.outgoing().stream().map(site -> site.callee().head).toList();
  }

  private void measure(Routine head) {
    if (!measured.add(head)) {
      return;
    }
    for (Routine member : head.members) {
      head.inlinedSize += member.size;
      head.containsLoop |= member.cycle >= 0;
    }
    List<Routine> separable = new ArrayList<>();
    for (Routine.CallSite site : head.outgoing()) {
      Routine callee = site.callee().head;
      if (callee.inlined) {
        measure(callee);
      }
      if (callee.inlined || sites.get(site.point())) {
        head.height = Math.max(head.height, callee.height + (site.tail() ? 0 : 1));
        if (isSeparable(callee, head)) {
          separable.add(callee);
        } else {
          head.takeIn(callee);
        }
      }
    }
    head.inlined &= head.height < MAX_HEIGHT;
    boolean isCopied = head.inlined && head.entrances() > 1 && chooseCopies(head);
    for (Routine callee : separable) {
      callee.inlined = !isCopied;
      if (!isCopied) {
        head.takeIn(callee);
      }
    }
  }

  /** Whether a large callee had better be called than be copied with its only caller. */
  private static boolean isSeparable(Routine callee, Routine caller) {
    return callee.inlined
        && callee.entrances() == 1
        && (callee.inlinedSize > SMALL || callee.containsLoop)
        && callee.calls <= caller.calls;
  }

  /** Settles a routine that several calls enter, and says whether any gets a copy. */
  private boolean chooseCopies(Routine head) {
    int size = head.inlinedSize;
    if (size <= TINY) {
      return true;
    }
    double least = Math.max(head.isNearSystem() ? HOT_NEAR_SYSTEM : HOT, size / GROWTH_FOR_CALL);
    List<Routine.CallSite> hot = new ArrayList<>(head.incoming());
    hot.removeIf(site -> size > MEDIUM || head.callsSystem || site.frequency() < least);
    // A copy for the last call takes the place of the routine itself.
    int others = head.entrances() - 1;
    head.inlined = hot.size() >= others && mayGrow(size * others);
    hot.removeIf(Routine.CallSite::tail);
    if (!head.inlined && !hot.isEmpty() && mayGrow(size * hot.size())) {
      hot.forEach(site -> sites.set(site.point()));
      head.hasCopies = true;
    }
    return head.inlined || head.hasCopies;
  }

  private boolean mayGrow(int growth) {
    return growth <= MAX_GROWTH && affords(growth);
  }
}
