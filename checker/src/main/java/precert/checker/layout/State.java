package precert.checker.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.symbolic.Trie;

/**
 * The abstract machine's state, as far as one 68000 activation owns it. A slot or variable that has
 * not been touched is a symbol of its own name and takes no room, and a copy shares everything.
 */
final class State implements Cloneable {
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

  /** The loads and divisions since the last event, by their terms' ids. */
  Trie<Term> risks = new Trie<>();

  int events;
  boolean hasMoved;
  private Trie<Term> beyondCalls = new Trie<>();
  private String sinceCall = "";

  State(AbstractMachine machine, Terms terms) {
    this.machine = machine;
    this.terms = terms;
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
    Rejection.require(values.size() <= Integer.MAX_VALUE - top, "PAL has too many slots");
    for (Term term : values) {
      slots = slots.with(top++, term);
    }
  }

  /** The symbol for a load, which is now among the risks. */
  Term load(boolean isByte, Term address) {
    Term symbol = terms.load(isByte, address, events);
    risks = risks.with(symbol.id, symbol);
    return symbol;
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
    terms.work.spend(points.size());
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

  /** Skips the rest of a call, of which nothing is known. */
  void passCall() {
    resume();
    value = terms.unknown("v");
    for (int number : assigned.keys()) {
      beyondCalls = beyondCalls.with(number, variable(number));
    }
    assigned = new Trie<>();
    sinceCall = "@" + events;
  }
}
