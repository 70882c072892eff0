package precert.checker.layout;

import static precert.checker.symbolic.Name.Kind.CELL;
import static precert.checker.symbolic.Name.Kind.SLOT;
import static precert.checker.symbolic.Name.Kind.VARIABLE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import precert.checker.refusal.Fault;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Trie;
import precert.checker.symbolic.Value;

/**
 * PAL's side of a path, as far as one 68000 activation owns it, and how it catches up. A slot or
 * variable that has not been touched is a symbol of its own name and takes no room, and a copy
 * shares everything.
 */
final class PalState implements Cloneable {
  private static final int MAX_STEPS = 4_000_000;
  private static final int MAX_SLOTS = 1_000_000;
  private static final int SHOWN_MISSES = 3;

  /** Made at one point, it resumes at another with the slots from {@code base} up. */
  record Continuation(int point, int resume, int base, @Nullable Continuation outer) {}

  final PalMachine machine;
  final Algebra algebra;

  /** What makes a nominal address true. */
  final Value image;

  Facts facts;
  int point;

  /** The point that was last compared with the 68000, or is about to be. */
  int comparedPoint;

  Value value;

  /** The running procedure has the slots from {@code base} up to {@code top}. */
  int base;

  int top;
  Trie<Value> slots = new Trie<>();
  @Nullable Continuation pending;

  /** The defined variables that were assigned since the last call. */
  Trie<Value> assigned = new Trie<>();

  /** Those of the whole path. */
  Risks risks = Risks.NONE;

  int events;
  boolean hasMoved;

  /** The defined variables that were assigned before the last call. */
  private Trie<Value> beyondCalls = new Trie<>();

  private int eventsAtLastCall;

  PalState(PalMachine machine, Algebra algebra, boolean isRelocatable) {
    this.machine = machine;
    this.algebra = algebra;
    image = isRelocatable ? algebra.symbol(Name.IMAGE) : Value.ZERO;
    facts = new Facts(algebra);
    value = algebra.symbol(Name.VALUE);
  }

  @Override
  public PalState clone() {
    try {
      return (PalState) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  Value ownAddress(int nominal) {
    return algebra.plus(image, nominal);
  }

  /** The nominal address, if this is an own address. */
  Optional<Integer> nominal(Value address) {
    boolean isOwn = address.withoutConstant() == image;
    return isOwn ? Optional.of(address.constant()) : Optional.empty();
  }

  /** Where the running procedure's first so many slots end. */
  int own(int count) {
    Rejection.require(count <= top - base, "PAL uses a slot that is not there");
    return base + count;
  }

  Value ownSlot(int index) {
    return slot(own(index + 1) - 1);
  }

  void push(List<Value> values) {
    algebra.work.spend(values.size());
    Rejection.require(values.size() <= MAX_SLOTS - top, "PAL has too many slots");
    for (Value pushed : values) {
      slots = slots.with(top, pushed);
      top++;
    }
  }

  Value slot(int number) {
    Value held = slots.get(number);
    return held == null ? algebra.symbol(SLOT.numbered(number)) : held;
  }

  Value variable(int number) {
    Value held = assigned.get(number);
    return held == null ? untouchedCell(number) : held;
  }

  /** What a cell, and its variable if it has one, held after the last call or else at the start. */
  Value untouchedCell(int number) {
    if (number >= machine.variables()) {
      return algebra.symbol(CELL.numbered(number), eventsAtLastCall);
    } else if (machine.isAssignedByProcedure(number)) {
      return algebra.symbol(VARIABLE.numbered(number), eventsAtLastCall);
    }
    Value held = beyondCalls.get(number);
    return held == null ? algebra.symbol(VARIABLE.numbered(number)) : held;
  }

  /** The points that made the pending continuations, outermost first. */
  List<Integer> continuations() {
    ArrayDeque<Integer> points = new ArrayDeque<>();
    for (Continuation next = pending; next != null; next = next.outer) {
      points.push(next.point);
    }
    algebra.work.spend(points.size());
    return List.copyOf(points);
  }

  void resume() {
    Continuation newest = Rejection.requireFound(pending, "PAL has no pending continuation");
    point = newest.resume;
    top = base;
    base = newest.base;
    pending = newest.outer;
  }

  /** Skips the rest of a call, of which nothing is known. */
  void passCall() {
    resume();
    value = algebra.unknown(Name.VALUE);
    for (int number : assigned.keys(algebra.work)) {
      beyondCalls = beyondCalls.with(number, variable(number));
    }
    assigned = new Trie<>();
    events++;
    eventsAtLastCall = events;
  }

  /** Runs through the next stop, which must be of the kind that the words describe. */
  <T extends Stop> T reach(Class<T> kind, String words) {
    Stop stop = null;
    for (int steps = 0; stop == null; steps++) {
      stop = step(steps);
    }
    if (!kind.isInstance(stop)) {
      throw unexpected(words, stop);
    }
    return kind.cast(stop);
  }

  Rejection unexpected(String made, Stop reached) {
    String words = "the 68000 makes " + made + ", but PAL reaches " + describe(reached);
    Fault.Mismatch<String> events = new Fault.Mismatch<>("the next event", describe(reached), made);
    return new Rejection(new Fault.Stated(words, List.of(events)));
  }

  /** Runs to the first state at the instance's point that the test does not reject. */
  void reach(String action, Instance target, Runnable test) {
    List<Fault> misses = new ArrayList<>();
    Stop stop = null;
    for (int steps = 0; stop == null; steps++) {
      if (point == target.given().point()) {
        try {
          test.run();
          return;
        } catch (Rejection miss) {
          addMiss(miss, misses);
        }
      }
      stop = step(steps);
    }
    throw missed(action, target, misses, stop);
  }

  private Rejection missed(String action, Instance target, List<Fault> misses, Stop stop) {
    String why =
        misses.isEmpty()
            ? "PAL never comes to its point"
            : misses.stream().map(Fault::toString).collect(Collectors.joining("; then "));
    String words = action + target + ": " + why + " (PAL stops at " + describe(stop) + ")";
    List<Fault.Mismatch<?>> mismatches = new ArrayList<>();
    misses.forEach(miss -> mismatches.addAll(miss.mismatches()));
    if (mismatches.isEmpty()) {
      String allowed = "a state that allows " + action + target;
      mismatches.add(new Fault.Mismatch<>("PAL's run", allowed, describe(stop)));
    }
    comparedPoint = misses.isEmpty() ? comparedPoint : target.given().point();
    return new Rejection(new Fault.Stated(words, mismatches));
  }

  private static void addMiss(Rejection miss, List<Fault> misses) {
    if (miss.fault() instanceof Fault.Limit) {
      throw miss;
    } else if (misses.size() < SHOWN_MISSES) {
      misses.add(miss.fault());
    }
  }

  private String describe(Stop stop) {
    String operands = stop.operands().isEmpty() ? "" : ", on " + stop.operands();
    return stop.what() + " at point " + comparedPoint + operands;
  }

  private @Nullable Stop step(int stepsSoFar) {
    algebra.work.spend(1);
    hasMoved = true;
    comparedPoint = point;
    return stepsSoFar < MAX_STEPS
        ? machine.step(this)
        : new Stop.Stuck("the limit of its steps", List.of());
  }
}
