package precert.checker.layout;

import java.util.ArrayDeque;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.symbolic.Trie;

/**
 * The abstract machine's side of a path, as far as one 68000 activation owns it, and how it catches
 * up. A slot or variable that has not been touched is a symbol of its own name and takes no room,
 * and a copy shares everything.
 */
final class State implements Cloneable {
  private static final int MAX_STEPS = 4_000_000;
  private static final int MAX_SLOTS = 1_000_000;

  private static final int SHOWN_LENGTH = 200;

  /** Made at one point, it resumes at another with the slots from {@code base} up. */
  record Continuation(int point, int resume, int base, @Nullable Continuation outer) {}

  final PalMachine machine;
  final Terms terms;
  Facts facts;
  int point;
  Term value;

  /** The running procedure has the slots from {@code base} up to {@code top}. */
  int base;

  int top;
  Trie<Term> slots = new Trie<>();
  @Nullable Continuation pending;

  /** The defined variables that were assigned since the last call. */
  Trie<Term> assigned = new Trie<>();

  /** The loads and divisions since the last event, by their terms' ids. */
  Trie<Term> risks = new Trie<>();

  int events;
  boolean hasMoved;
  private Trie<Term> beyondCalls = new Trie<>();
  private String sinceCall = "";

  State(PalMachine machine, Terms terms) {
    this.machine = machine;
    this.terms = terms;
    facts = new Facts(terms);
    value = terms.symbol("v");
  }

  @Override
  public State clone() {
    try {
      return (State) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Where the running procedure's first so many slots end. */
  int own(int count) {
    Rejection.require(count <= top - base, "PAL uses a slot that is not there");
    return base + count;
  }

  Term ownSlot(int index) {
    return slot(own(index + 1) - 1);
  }

  void push(List<Term> values) {
    terms.work.spend(values.size());
    Rejection.require(values.size() <= MAX_SLOTS - top, "PAL has too many slots");
    for (Term term : values) {
      slots = slots.with(top++, term);
    }
  }

  /** The value of a load, which is now among the risks. */
  Term load(boolean isByte, Term address) {
    Term loaded = terms.load(isByte, address, events);
    risks = risks.with(loaded.id, loaded);
    return loaded;
  }

  Term slot(int number) {
    Term term = slots.get(number);
    return term == null ? terms.symbol("s" + number) : term;
  }

  Term variable(int number) {
    Term term = assigned.get(number);
    return term == null ? untouchedCell(number) : term;
  }

  /** What a cell, and its variable if it has one, held after the last call or else at the start. */
  Term untouchedCell(int number) {
    if (number >= machine.variables()) {
      return terms.symbol("c" + number + sinceCall);
    } else if (machine.isAssignedByProcedure(number)) {
      return terms.symbol("g" + number + sinceCall);
    }
    Term term = beyondCalls.get(number);
    return term == null ? terms.symbol("g" + number) : term;
  }

  /** The points that made the pending continuations, outermost first. */
  List<Integer> continuations() {
    ArrayDeque<Integer> points = new ArrayDeque<>();
    for (Continuation next = pending; next != null; next = next.outer) {
      points.push(next.point);
    }
    terms.work.spend(points.size());
    return List.copyOf(points);
  }

  void resume() {
    Continuation newest = Rejection.requireFound(pending, "PAL has no pending continuation");
    point = newest.resume;
    top = base;
    base = newest.base;
    pending = newest.outer;
  }

  /** The description comes in two parts, which are joined only for a failure. */
  void requireSame(String role, String name, Term expected, Term found) {
    terms.work.spend(1);
    if (!facts.equate(expected, found)) {
      throw new Rejection(role + name, expected, found);
    }
  }

  /** Skips the rest of a call, of which nothing is known. */
  void passCall() {
    resume();
    value = terms.unknown("v");
    for (int number : assigned.addKeysTo(new ArrayDeque<>())) {
      beyondCalls = beyondCalls.with(number, variable(number));
    }
    assigned = new Trie<>();
    sinceCall = "@" + events;
  }

  /** Runs through the next stop, which must be that event. */
  Stop reach(String event) {
    Stop stop = null;
    for (int steps = 0; stop == null; steps++) {
      stop = step(steps);
    }
    if (!stop.what().equals(event)) {
      throw new Rejection("the 68000 makes " + event + ", but PAL reaches " + stop);
    }
    return stop;
  }

  /** Runs to the first state at the instance's point that the test does not reject. */
  void reach(String action, Instance target, Runnable test) {
    StringJoiner misses = new StringJoiner("; then ").setEmptyValue("PAL never comes to its point");
    Stop stop = null;
    for (int steps = 0; stop == null; stop = step(steps++)) {
      try {
        if (point == target.given().point()) {
          test.run();
          return;
        }
      } catch (Rejection miss) {
        terms.work.spend(miss.condition().length());
        misses = misses.length() < SHOWN_LENGTH ? misses.add(miss.condition()) : misses;
      }
    }
    throw new Rejection(action + target + ": " + misses + " (PAL stops at " + stop + ")");
  }

  private @Nullable Stop step(int stepsSoFar) {
    terms.work.spend(1);
    hasMoved = true;
    boolean mayGoOn = stepsSoFar < MAX_STEPS;
    return mayGoOn ? machine.step(this) : new Stop("the limit of its steps", point, List.of());
  }
}
