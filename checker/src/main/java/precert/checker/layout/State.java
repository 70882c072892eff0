package precert.checker.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.symbolic.Trie;

/**
 * The abstract machine's state, as far as one 68000 activation owns it. A slot or variable that has
 * not been touched is a symbol of its own name and takes no room, and a copy shares everything.
 */
final class State {
  /** Made at one point, it resumes at another with the slots from {@code base} up. */
  record Continuation(int point, int resume, int base, @Nullable Continuation outer) {}

  final AbstractMachine machine;
  final Terms terms;
  int point;
  Term value = Term.ZERO;

  /** The running procedure has the slots from {@code base} up to {@code top}. */
  int base;

  int top;
  Trie<Term> slots = new Trie<>();
  @Nullable Continuation pending;

  /** The defined variables that were assigned since the last call. */
  Trie<Term> assigned = new Trie<>();

  /** The loads and divisions since the last event. */
  Risks risks = Risks.NONE;

  int events;
  boolean hasMoved;
  private Trie<Term> beyondCalls = new Trie<>();
  private String sinceCall = "";

  State(AbstractMachine machine, Terms terms) {
    this.machine = machine;
    this.terms = terms;
  }

  State copy() {
    State copy = new State(machine, terms);
    copy.point = point;
    copy.value = value;
    copy.base = base;
    copy.top = top;
    copy.slots = slots;
    copy.pending = pending;
    copy.assigned = assigned;
    copy.risks = risks;
    copy.events = events;
    copy.hasMoved = hasMoved;
    copy.beyondCalls = beyondCalls;
    copy.sinceCall = sinceCall;
    return copy;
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
    List<Integer> points = new ArrayList<>();
    for (Continuation next = pending; next != null; next = next.outer) {
      points.add(next.point);
    }
    Collections.reverse(points);
    return points;
  }

  void resume() {
    Continuation newest = Objects.requireNonNull(pending);
    point = newest.resume;
    top = base;
    base = newest.base;
    pending = newest.outer;
  }

  void passEvent() {
    events++;
    risks = Risks.NONE;
    hasMoved = true;
  }

  /** Skips the rest of a call, of which nothing is known. */
  void passCall() {
    passEvent();
    resume();
    value = terms.unknown("v");
    for (int number : assigned.keys()) {
      beyondCalls = beyondCalls.with(number, variable(number));
    }
    assigned = new Trie<>();
    sinceCall = "@" + events;
  }
}
