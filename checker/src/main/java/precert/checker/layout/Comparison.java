package precert.checker.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import precert.checker.layout.Instance.Convention;
import precert.checker.layout.Instance.Equation;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Term;

/**
 * The ways in which the 68000 fails to match one abstract state. Printing them waits until asked.
 */
final class Comparison {
  private static final int SHOWN = 4;

  /** A state of the wrong shape is further off than one with any number of wrong terms. */
  private static final int WRONG_SHAPE = 1 << 30;

  private record Difference(String what, Term expected, Term found) {}

  private final Concrete concrete;
  private final State state;
  private final Facts facts;
  private final Budget work;
  private final List<Difference> differences = new ArrayList<>();
  private final List<Term> risks;
  private String shape = "";

  /** Wherever the machines meet, the 68000 must have risked nothing more than the other. */
  Comparison(Concrete concrete, State state, Facts facts, Budget work) {
    this.concrete = concrete;
    this.state = state;
    this.facts = facts;
    this.work = work;
    risks = concrete.risks.notAmong(state.risks, work);
  }

  Comparison arrival(Instance from, Instance target) {
    List<Integer> pending = state.continuations();
    work.spend(pending.size());
    if (!state.hasMoved && target.index() <= from.index()) {
      return misshapen("PAL stands still, and the path is not from an earlier instance");
    } else if (!pending.equals(target.continuations())) {
      return misshapen("continuations: expected " + target.continuations() + ", found " + pending);
    }
    return preserved(from.convention()).instance(target, 0);
  }

  Comparison call(Instance callee) {
    return state.pending == null
        ? misshapen("PAL has no pending continuation")
        : instance(callee, state.base);
  }

  Comparison returning(Convention convention) {
    return preserved(convention).equations(convention.returns(), 0).cells(convention.stale());
  }

  Comparison same(String what, Term expected, Term found) {
    work.spend(1);
    if (!facts.equate(expected, found)) {
      differences.add(new Difference(what, expected, found));
    }
    return this;
  }

  Comparison preserved(Convention convention) {
    for (int number = 0; number < Processor.A7; number++) {
      Term onEntry = concrete.atStart.register(number);
      Term now = concrete.processor.register(number);
      if (now != onEntry && ((convention.clobbers() >> number) & 1) == 0) {
        same("preserved " + Processor.name(number), onEntry, now);
      }
    }
    return this;
  }

  Comparison instance(Instance instance, int firstSlot) {
    int slots = state.top - firstSlot;
    return slots == instance.slots()
        ? equations(instance.holds(), firstSlot).cells(instance.stale())
        : misshapen("slots: expected " + instance.slots() + ", found " + slots);
  }

  private Comparison equations(Map<String, Equation> equations, int firstSlot) {
    Formula.Contents contents = concrete.beside(state, firstSlot);
    for (Equation equation : equations.values()) {
      Term expected = equation.formula().value(state.terms, contents);
      same(equation.location().name(), expected, contents.of(equation.location()));
    }
    return this;
  }

  /** A variable can differ from its cell only if one of them was touched. */
  private Comparison cells(Set<Integer> stale) {
    Set<Integer> touched = new TreeSet<>(state.assigned.keys());
    touched.addAll(concrete.cells.keys());
    work.spend(touched.size());
    for (int number : touched) {
      if (number < state.machine.variables() && !stale.contains(number)) {
        same("the cell of g" + number, state.variable(number), concrete.cell(number, state));
      }
    }
    return this;
  }

  private Comparison misshapen(String how) {
    shape = how;
    return this;
  }

  /** 0 for a match. Standing still is the least likely thing to have been meant. */
  int distance() {
    return shape.isEmpty()
        ? differences.size() + risks.size()
        : WRONG_SHAPE + (state.hasMoved ? 0 : 1);
  }

  void require(String action) {
    if (distance() > 0) {
      throw new Rejection(action + ": " + this);
    }
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("; ");
    for (Difference each : differences.subList(0, Math.min(SHOWN, differences.size()))) {
      text.add(each.what + ": expected " + each.expected + ", found " + each.found);
    }
    if (!risks.isEmpty()) {
      text.add("the 68000 risks " + risks.get(0) + ", which PAL does not");
    }
    return shape.isEmpty() ? text.toString() : shape;
  }
}
