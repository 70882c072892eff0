package precert.checker.layout;

import static precert.checker.m68k.Processor.NAMES;
import static precert.checker.refusal.Rejection.requireEqual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import precert.checker.layout.Instance.Convention;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Trie;
import precert.checker.text.Datum;

/**
 * The 68000's side of a path beside its abstract state: how they assume a relation, and prove one.
 */
final class StatePair {
  final Processor processor;
  final State state;

  /** The registers when the path started, which is how the preserved ones were on entry. */
  private final Processor atStart;

  /** The cells that were written, or have been stale, since the last call. */
  Trie<Term> cells = new Trie<>();

  /** The loads and divisions since the abstract machine last caught up, by their terms' ids. */
  Trie<Term> risks = new Trie<>();

  /**
   * Makes this and a new abstract state the most general pair in which an instance holds. A
   * location with an equation has the value of its term, and any other is a symbol of its own name.
   */
  StatePair(Instance instance, State state) {
    this.state = state;
    state.point = instance.given().point();
    state.top = instance.given().slots();
    instance.given().continuations().forEach(point -> state.machine.suspend(state, point));
    processor = new Processor(state.terms, instance.given().depth());
    Equations holds = instance.holds();
    for (int variable : holds.stale()) {
      cells = cells.with(variable, state.terms.symbol("c" + variable));
    }
    Map<String, Boolean> isSolved = new HashMap<>();
    holds.byLocation().keySet().forEach(location -> solve(location, holds, isSolved));
    atStart = new Processor(processor);
  }

  StatePair(StatePair original) {
    state = original.state.clone();
    processor = new Processor(original.processor);
    atStart = original.atStart;
    cells = original.cells;
    risks = original.risks;
  }

  /** Gives what a name stands for, having first put there the value of its equation, if any. */
  private Term solve(String name, Equations holds, Map<String, Boolean> isSolved) {
    Datum equation = holds.byLocation().get(name);
    if (equation != null && isSolved.putIfAbsent(name, false) == null) {
      Term term = Equations.value(equation, state.terms, n -> solve(n, holds, isSolved));
      int number = Equations.number(name);
      switch (name.charAt(0)) {
        case 'v' -> state.value = term;
        case 's' -> state.slots = state.slots.with(number, term);
        case 'g' -> {
          state.assigned = state.assigned.with(number, term);
          cells = holds.stale().contains(number) ? cells : cells.with(number, term);
        }
        case 'f' -> processor.setFrameWord(number, term);
        case 'c' -> cells = cells.with(number, term);
        default -> processor.setRegister(NAMES.indexOf(name), term);
      }
      isSolved.put(name, true);
    }
    Rejection.require(isSolved.getOrDefault(name, true), "an equation is circular");
    return contents(name, 0);
  }

  void passEvent() {
    state.events++;
    state.risks = new Trie<>();
    risks = new Trie<>();
  }

  /** Takes both sides past a call, forgetting all but what the callee's convention promises. */
  void passCall(Convention convention) {
    passEvent();
    state.passCall();
    cells = new Trie<>();
    for (int variable : convention.returns().stale()) {
      cells = cells.with(variable, state.terms.unknown("c" + variable));
    }
    processor.clobber(convention.clobbers());
    for (Map.Entry<String, Datum> result : convention.returns().byLocation().entrySet()) {
      processor.setRegister(NAMES.indexOf(result.getKey()), value(result.getValue(), 0));
    }
  }

  Term cell(int number) {
    Term term = cells.get(number);
    return term == null ? state.untouchedCell(number) : term;
  }

  /** What a name stands for on either side, with slots counted from the given one. */
  private Term contents(String name, int firstSlot) {
    int number = Equations.number(name);
    return switch (name.charAt(0)) {
      case 'v' -> state.value;
      case 's' -> state.slot(firstSlot + number);
      case 'g' -> state.variable(number);
      case 'p' -> state.machine.procedureValue(number, state.terms);
      case 'f' -> processor.frameWord(number);
      case 'c' -> cell(number);
      case 'b' -> state.terms.symbol(name);
      default -> processor.register(NAMES.indexOf(name));
    };
  }

  private Term value(Datum term, int firstSlot) {
    return Equations.value(term, state.terms, name -> contents(name, firstSlot));
  }

  /** Wherever the machines meet, the 68000 must have risked nothing more than the other. */
  void requireSharedRisks() {
    for (int id : risks.addKeysTo(new ArrayList<>())) {
      state.terms.work.spend(1);
      if (state.risks.get(id) == null) {
        throw new Rejection("the 68000 risks " + risks.get(id) + ", which PAL does not");
      }
    }
  }

  void requirePreserved(Convention owed) {
    for (int number = 0; number < Processor.A7; number++) {
      if ((owed.clobbers() & 1 << number) == 0) {
        Term onEntry = atStart.register(number);
        state.requireSame("preserved ", NAMES.get(number), onEntry, processor.register(number));
      }
    }
  }

  /** The instance holds of the slots above the newest continuation, or else of them all. */
  void requireInstance(Instance instance, boolean isCall) {
    Rejection.require(!isCall || state.pending != null, "PAL has no pending continuation");
    requireEqual("the frame's depth", instance.given().depth(), isCall ? 0 : processor.depth());
    int firstSlot = isCall ? state.base : 0;
    requireEqual("slots", instance.given().slots(), state.top - firstSlot);
    requireSharedRisks();
    requireHolds(instance.holds(), firstSlot);
  }

  /** A variable can differ from its cell only if one of them was touched. */
  void requireHolds(Equations equations, int firstSlot) {
    for (Map.Entry<String, Datum> equation : equations.byLocation().entrySet()) {
      Term found = contents(equation.getKey(), firstSlot);
      state.requireSame("", equation.getKey(), value(equation.getValue(), firstSlot), found);
    }
    for (int number : cells.addKeysTo(state.assigned.addKeysTo(new TreeSet<>()))) {
      state.terms.work.spend(1);
      if (number < state.machine.variables() && !equations.stale().contains(number)) {
        state.requireSame("the cell of ", "g" + number, state.variable(number), cell(number));
      }
    }
  }
}
