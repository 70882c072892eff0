package precert.checker.layout;

import static precert.checker.m68k.Processor.NAMES;
import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import precert.checker.layout.Instance.Convention;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Trie;
import precert.checker.text.Datum;

/** The 68000's side of a path: how it assumes a relation to an abstract state, and proves one. */
final class Concrete {
  final Processor processor;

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
  Concrete(Instance instance, State state) {
    state.point = instance.given().point();
    state.top = instance.given().slots();
    instance.given().continuations().forEach(point -> state.machine.suspend(state, point));
    processor = new Processor(state.terms, instance.given().depth());
    for (int variable : instance.stale()) {
      cells = cells.with(variable, state.terms.symbol("c" + variable));
    }
    Map<String, Boolean> isSolved = new HashMap<>();
    instance.holds().keySet().forEach(location -> solve(location, instance, state, isSolved));
    atStart = new Processor(processor);
  }

  Concrete(Concrete original) {
    processor = new Processor(original.processor);
    atStart = original.atStart;
    cells = original.cells;
    risks = original.risks;
  }

  /** Gives what a name stands for, having first put there the value of its equation, if any. */
  private Term solve(String name, Instance instance, State state, Map<String, Boolean> isSolved) {
    Datum equation = instance.holds().get(name);
    if (equation != null && isSolved.putIfAbsent(name, false) == null) {
      Term term = Equations.value(equation, state.terms, n -> solve(n, instance, state, isSolved));
      int number = Equations.number(name);
      switch (name.charAt(0)) {
        case 'v' -> state.value = term;
        case 's' -> state.slots = state.slots.with(number, term);
        case 'g' -> {
          state.assigned = state.assigned.with(number, term);
          cells = instance.stale().contains(number) ? cells : cells.with(number, term);
        }
        case 'f' -> processor.setFrameWord(number, term);
        case 'c' -> cells = cells.with(number, term);
        default -> processor.setRegister(NAMES.indexOf(name), term);
      }
      isSolved.put(name, true);
    }
    require(isSolved.getOrDefault(name, true), "an equation is circular");
    return contents(name, state, 0);
  }

  /** Takes both sides past a call, forgetting all but what the callee's convention promises. */
  void passCall(Convention convention, State state) {
    state.passCall();
    cells = new Trie<>();
    for (int variable : convention.stale()) {
      cells = cells.with(variable, state.terms.unknown("c" + variable));
    }
    processor.clobber(convention.clobbers());
    for (Map.Entry<String, Datum> result : convention.returns().entrySet()) {
      processor.setRegister(NAMES.indexOf(result.getKey()), value(result.getValue(), state, 0));
    }
  }

  Term cell(int number, State state) {
    Term term = cells.get(number);
    return term == null ? state.untouchedCell(number) : term;
  }

  /** What a name stands for on either side, with slots counted from the given one. */
  private Term contents(String name, State state, int firstSlot) {
    int number = Equations.number(name);
    return switch (name.charAt(0)) {
      case 'v' -> state.value;
      case 's' -> state.slot(firstSlot + number);
      case 'g' -> state.variable(number);
      case 'p' -> state.machine.procedureValue(number, state.terms);
      case 'f' -> processor.frameWord(number);
      case 'c' -> cell(number, state);
      default -> processor.register(NAMES.indexOf(name));
    };
  }

  private Term value(Datum term, State state, int firstSlot) {
    return Equations.value(term, state.terms, name -> contents(name, state, firstSlot));
  }

  /** Wherever the machines meet, the 68000 must have risked nothing more than the other. */
  void requireSharedRisks(State state) {
    for (int id : risks.addKeysTo(new ArrayList<>())) {
      state.terms.work.spend(1);
      if (state.risks.get(id) == null) {
        throw new Rejection("the 68000 risks " + risks.get(id) + ", which PAL does not");
      }
    }
  }

  void requirePreserved(Convention owed, State state) {
    for (int number = 0; number < Processor.A7; number++) {
      if ((owed.clobbers() & 1 << number) == 0) {
        Term onEntry = atStart.register(number);
        state.requireSame("preserved ", NAMES.get(number), onEntry, processor.register(number));
      }
    }
  }

  /** The instance holds of the slots above the newest continuation, or else of them all. */
  void requireInstance(Instance instance, State state, boolean isCall) {
    require(!isCall || state.pending != null, "PAL has no pending continuation");
    int firstSlot = isCall ? state.base : 0;
    requireEqual("slots", instance.given().slots(), state.top - firstSlot);
    requireSharedRisks(state);
    requireHolds(instance.holds(), instance.stale(), state, firstSlot);
  }

  /** A variable can differ from its cell only if one of them was touched. */
  void requireHolds(Map<String, Datum> equations, Set<Integer> stale, State state, int firstSlot) {
    for (Map.Entry<String, Datum> equation : equations.entrySet()) {
      Term found = contents(equation.getKey(), state, firstSlot);
      state.requireSame("", equation.getKey(), value(equation.getValue(), state, firstSlot), found);
    }
    for (int number : cells.addKeysTo(state.assigned.addKeysTo(new TreeSet<>()))) {
      state.terms.work.spend(1);
      if (number < state.machine.variables() && !stale.contains(number)) {
        state.requireSame(
            "the cell of g", "" + number, state.variable(number), cell(number, state));
      }
    }
  }
}
