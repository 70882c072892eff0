package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A procedure, or the top level, as a node of the call graph. */
final class Routine {
  /** A call, with the point of its {@code fetch} and how often each run of the caller makes it. */
  record CallSite(Routine caller, int point, Routine callee, boolean tail, double share) {
    double frequency() {
      return share * (caller.leavesFrom(point) ? caller.calls : caller.runs);
    }
  }

  final int variable;
  final int entry;
  final int end;
  final List<CallSite> sites = new ArrayList<>();
  final List<CallSite> callers = new ArrayList<>();
  final List<Routine> tailCallers = new ArrayList<>();
  int returningCalls;
  boolean usedAsValue;

  /** Whether it belongs to the prelude and is there to call the system. */
  boolean callsSystem;

  /** Whether a call of it has so many slots live that each join in line would cost too much. */
  boolean calledInCrowd;

  /** How often it is expected to be entered, not counting its own repetitions. */
  double calls;

  /** The same, counting them. */
  double runs;

  /** A rough count of the instructions that its own body needs. */
  int size;

  /** The routine through which every chain of tail calls to this one must pass first. */
  Routine head = this;

  /** The routines whose head this is. */
  final List<Routine> members = new ArrayList<>();

  /** Routines that tail-call one another share a number; others have none. */
  int cycle = -1;

  /** The points, counted from its entry, from which a loop cannot go round again. */
  final BitSet leaving = new BitSet();

  /** Whether every call runs it in line. */
  boolean inlined = true;

  /** Whether only some do. */
  boolean hasCopies;

  /** Its size together with all that runs in line in it. */
  int inlinedSize;

  /** How many continuations can be pending within it. */
  int height;

  boolean containsLoop;

  Routine(int variable, int entry, int end) {
    this.variable = variable;
    this.entry = entry;
    this.end = end;
  }

  /** Whether it is a loop, and cannot go round again from a point. */
  boolean leavesFrom(int point) {
    return leaving.get(point - entry);
  }

  boolean isNearSystem() {
    return outgoing().stream().anyMatch(site -> site.share() > 0 && site.callee().callsSystem);
  }

  List<Routine> tailCallees() {
    List<Routine> callees = new ArrayList<>();
    for (CallSite site : sites) {
      if (site.tail()) {
        callees.add(site.callee());
      }
    }
    return callees;
  }

  /** The calls that enter a head from this head's members. Its own loops are not among them. */
  List<CallSite> outgoing() {
    List<CallSite> outgoing = new ArrayList<>();
    for (Routine member : members) {
      for (CallSite site : member.sites) {
        if (!site.tail() || site.callee().head != this) {
          outgoing.add(site);
        }
      }
    }
    return outgoing;
  }

  /** The calls that enter this head. */
  List<CallSite> incoming() {
    return callers.stream().filter(site -> !site.tail() || site.caller().head != this).toList();
  }

  /** Counts a callee that runs in line as a part of it. */
  void takeIn(Routine callee) {
    inlinedSize += callee.inlinedSize;
    containsLoop |= callee.containsLoop;
  }

  /** How many calls enter this head. */
  int entrances() {
    int count = returningCalls;
    for (Routine caller : tailCallers) {
      count += caller.head == this ? 0 : 1;
    }
    return count;
  }
}
