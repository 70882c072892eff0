package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import precert.checker.layout.LayoutObserver.Edge;
import precert.checker.layout.LayoutObserver.Transfer;
import precert.checker.refusal.Rejection;
import precert.checker.target.Executable;
import precert.checker.target.Routine;

/**
 * Bounds the stack by the edges of all paths. Every run is a walk along them, so no run takes more
 * than the graph allows. A guarded call starts a walk afresh, from the room that its test has
 * shown.
 */
final class StackProof {
  private static final int RETURN_ADDRESS = 4;

  /** Division calls itself twice, for negative operands. */
  private static final int DIVIDE_BYTES = 3 * RETURN_ADDRESS;

  /** How much a test may keep back beyond the greatest need. */
  private static final int MAX_SLACK = 256;

  /** A call leaves so many bytes for a node. */
  private record Guard(int callee, long room, LayoutPlace place) {}

  private final Relation relation;

  /** The nodes are the instances, then the entry point, and then one for each arity. */
  private final StackGraph whole = new StackGraph();

  private final StackGraph unguarded = new StackGraph();
  private final int entryPoint;
  private final Map<Integer, Integer> nodeOfArity = new HashMap<>();

  /** By the callee, the one that leaves it least. */
  private final Map<Integer, Guard> guards = new HashMap<>();

  private long largestFrame;
  private long mostKeptBack;

  StackProof(Relation relation) {
    this.relation = relation;
    entryPoint = relation.instances.size();
    for (Map.Entry<Integer, List<Instance>> values : relation.byArity.entrySet()) {
      int node = entryPoint + 1 + nodeOfArity.size();
      nodeOfArity.put(values.getKey(), node);
      values.getValue().forEach(value -> addArc(node, value.index().getAsInt(), 0));
    }
  }

  /** Notes a test of a7 against a nominal address, and gives the bytes that lie below that. */
  long addTest(int limit) {
    Executable.Stack region = relation.executable.stack().orElseThrow();
    require(region.bottom() <= limit && limit <= region.top(), "a test's limit is off the stack");
    long keptBack = (long) limit - region.bottom();
    mostKeptBack = Math.max(mostKeptBack, keptBack);
    return keptBack;
  }

  /** Notes an edge, on whose path a test may have shown so many bytes below the return address. */
  void add(Edge edge, OptionalLong room) {
    int from = edge.from().orElse(entryPoint);
    Transfer transfer = edge.transfer();
    long frame = 4L * edge.depth();
    addFrame(from, 4L * edge.deepest());
    if (transfer instanceof Transfer.RuntimeCall call) {
      addFrame(from, frame + (call.routine() == Routine.DIVIDE ? DIVIDE_BYTES : RETURN_ADDRESS));
    } else if (transfer instanceof Transfer.Arrival arrival) {
      addArc(from, arrival.instance(), 0);
    } else if (transfer instanceof Transfer.Call call) {
      addCall(edge, call.instance(), room);
    } else if (transfer instanceof Transfer.UnknownJump jump) {
      valuesOf(jump.arity()).ifPresent(node -> addArc(from, node, 0));
    } else if (transfer instanceof Transfer.UnknownCall call) {
      valuesOf(call.arity()).ifPresent(node -> addCall(edge, node, room));
    }
  }

  /** Rejects if a stack that nothing guards could overflow. */
  StackBound conclude() {
    OptionalLong total = whole.need(entryPoint);
    OptionalLong available = OptionalLong.empty();
    if (relation.executable.stack().isPresent()) {
      Executable.Stack region = relation.executable.stack().get();
      long size = (long) region.top() - region.bottom();
      available = OptionalLong.of(size - mostKeptBack);
      requireFits(need(entryPoint), size);
      total.ifPresent(bytes -> requireFits(bytes, size - mostKeptBack));
      requireSoundTests();
    }
    return new StackBound(total.isEmpty(), total.orElse(largestFrame + RETURN_ADDRESS), available);
  }

  private void requireSoundTests() {
    long greatestNeed = need(entryPoint);
    for (Guard guard : guards.values()) {
      try {
        requireFits(need(guard.callee), guard.room);
      } catch (Rejection rejection) {
        throw rejection.at(guard.place);
      }
    }
    for (int node = 0; node < entryPoint; node++) {
      greatestNeed = Math.max(greatestNeed, unguarded.need(node).orElse(0));
    }
    require(
        mostKeptBack <= greatestNeed + MAX_SLACK, "a test stops long before the stack runs out");
  }

  private long need(int node) {
    OptionalLong need = unguarded.need(node);
    require(need.isPresent(), "a recursive call has no test of the stack");
    return need.getAsLong();
  }

  private static void requireFits(long need, long room) {
    require(need <= room, "the stack may have only " + room + " bytes where it needs " + need);
  }

  private OptionalInt valuesOf(int arity) {
    Integer node = nodeOfArity.get(arity);
    return node == null ? OptionalInt.empty() : OptionalInt.of(node);
  }

  private void addFrame(int node, long bytes) {
    whole.addFrame(node, bytes);
    unguarded.addFrame(node, bytes);
    largestFrame = Math.max(largestFrame, bytes);
  }

  private void addArc(int from, int to, long bytes) {
    whole.addArc(from, to, bytes);
    unguarded.addArc(from, to, bytes);
  }

  private void addCall(Edge edge, int callee, OptionalLong room) {
    int from = edge.from().orElse(entryPoint);
    long bytes = 4L * edge.depth() + RETURN_ADDRESS;
    if (room.isEmpty()) {
      addArc(from, callee, bytes);
      return;
    }
    whole.addArc(from, callee, bytes);
    Instance start = from == entryPoint ? relation.entryPoint : relation.instances.get(from);
    LayoutPlace place =
        new LayoutPlace.OnPath(start.place(), edge.address(), start.given().point());
    Guard guard = new Guard(callee, room.getAsLong() - bytes, place);
    guards.merge(callee, guard, (old, other) -> old.room <= other.room ? old : other);
  }
}
