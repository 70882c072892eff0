package precert.checker.layout;

import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Term;

/** The ways in which the 68000 fails to match one abstract state. */
final class Comparison {
  private static final int SHOWN = 4;
  private static final int FAR = 1 << 28;

  /** 0 for a match. A state of the wrong shape is further off than any with wrong terms. */
  int distance;

  final StringJoiner failures = new StringJoiner("; ");
  private final Concrete concrete;
  private final State state;
  private final Facts facts;

  /** Wherever the machines meet, the 68000 must have risked nothing more than the other. */
  Comparison(Concrete concrete, State state, Facts facts) {
    this.concrete = concrete;
    this.state = state;
    this.facts = facts;
    for (int id : concrete.risks.keys()) {
      state.terms.work.spend(1);
      if (state.risks.get(id) == null && distance++ == 0) {
        failures.add("the 68000 risks " + concrete.risks.get(id) + ", which PAL does not");
      }
    }
  }

  Comparison arrival(Instance from, Instance target) {
    List<Integer> expected = target.given().continuations();
    List<Integer> pending = state.continuations();
    if (!state.hasMoved && target.index() <= from.index()) {
      return misshapen(2 * FAR, "PAL stands still, and the path is not from an earlier instance");
    } else if (!pending.equals(expected)) {
      return misshapen(FAR, "continuations: expected " + expected + ", found " + pending);
    }
    return preserved(from).instance(target, 0);
  }

  Comparison call(Instance callee) {
    return state.pending == null
        ? misshapen(FAR, "PAL has no pending continuation")
        : instance(callee, state.base);
  }

  Comparison preserved(Instance from) {
    for (int number = 0; number < Processor.A7; number++) {
      Term onEntry = concrete.atStart.register(number);
      if (((from.convention().clobbers() >> number) & 1) == 0) {
        same(
            "preserved ",
            Processor.NAMES.get(number),
            onEntry,
            concrete.processor.register(number));
      }
    }
    return this;
  }

  Comparison instance(Instance instance, int firstSlot) {
    int slots = state.top - firstSlot;
    return slots == instance.given().slots()
        ? holds(instance.holds(), firstSlot, instance.stale())
        : misshapen(FAR, "slots: expected " + instance.given().slots() + ", found " + slots);
  }

  /** A variable can differ from its cell only if one of them was touched. */
  Comparison holds(Equations equations, int firstSlot, Set<Integer> stale) {
    equations
        .byLocation()
        .forEach(
            (location, term) ->
                same(
                    "",
                    location,
                    concrete.value(term, state, firstSlot),
                    concrete.contents(location, state, firstSlot)));
    Set<Integer> touched = new TreeSet<>(state.assigned.keys());
    touched.addAll(concrete.cells.keys());
    state.terms.work.spend(touched.size());
    for (int number : touched) {
      if (number < state.machine.variables() && !stale.contains(number)) {
        same("the cell of ", "g" + number, state.variable(number), concrete.cell(number, state));
      }
    }
    return this;
  }

  /** The description comes in two parts, which are joined only for a failure. */
  Comparison same(String role, String name, Term expected, Term found) {
    state.terms.work.spend(1);
    if (!facts.equate(expected, found) && distance++ < SHOWN) {
      failures.add(role + name + ": expected " + expected + ", found " + found);
    }
    return this;
  }

  private Comparison misshapen(int howFar, String how) {
    distance += howFar;
    failures.add(how);
    return this;
  }

  void require(AbstractMachine.Stop event) {
    if (distance > 0) {
      throw new Rejection(event.what() + " at point " + event.point() + ": " + failures);
    }
  }
}
