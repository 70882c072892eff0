package precert.checker.layout;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Trie;
import precert.checker.text.Datum;

/** The 68000's side of a path. */
final class Concrete {
  final Processor processor;

  /** The registers when the path started, which is how the preserved ones were on entry. */
  final Processor atStart;

  /** The cells that were written, or have been stale, since the last call. */
  Trie<Term> cells = new Trie<>();

  /** The loads and divisions since the abstract machine last caught up, by their terms' ids. */
  Trie<Term> risks = new Trie<>();

  /**
   * Makes this and a new abstract state the most general pair in which an instance holds. A
   * location with an equation has the value of its term, and any other is a symbol of its own name.
   */
  Concrete(Instance instance, State state) {
    Map<String, @Nullable Term> solved = new HashMap<>();
    Function<String, Term> names = name -> solve(name, instance.holds(), state, solved);
    state.point = instance.given().point();
    state.top = instance.given().slots();
    state.value = names.apply("v");
    for (int point : instance.given().continuations()) {
      state.machine.suspend(state, point);
    }
    processor = new Processor(state.terms, names, instance.given().depth());
    atStart = new Processor(processor);
    for (int variable : instance.stale()) {
      cells = cells.with(variable, names.apply("c" + variable));
    }
    for (String location : instance.holds().byLocation().keySet()) {
      int number = Equations.number(location);
      Term term = names.apply(location);
      switch (location.charAt(0)) {
        case 's' -> state.slots = state.slots.with(number, term);
        case 'g' -> state.assigned = state.assigned.with(number, term);
        case 'f' -> processor.setFrameWord(number, term);
        default -> {}
      }
      if (location.startsWith("c")
          || (location.startsWith("g") && !instance.stale().contains(number))) {
        cells = cells.with(number, term);
      }
    }
  }

  Concrete(Concrete original) {
    processor = new Processor(original.processor);
    atStart = original.atStart;
    cells = original.cells;
    risks = original.risks;
  }

  /** While a location is being solved, it is in the map with no term. */
  private static Term solve(
      String name, Equations holds, State state, Map<String, @Nullable Term> solved) {
    Datum equation = holds.byLocation().get(name);
    if (name.startsWith("p")) {
      return state.machine.procedureValue(Equations.number(name), state.terms);
    } else if (equation == null) {
      return state.terms.symbol(name);
    } else if (!solved.containsKey(name)) {
      solved.put(name, null);
      solved.put(name, Equations.value(equation, state.terms, n -> solve(n, holds, state, solved)));
    }
    Term term = solved.get(name);
    if (term == null) {
      throw new Rejection("the equation for " + name + " is circular");
    }
    return term;
  }

  Term cell(int number, State state) {
    Term term = cells.get(number);
    return term == null ? state.untouchedCell(number) : term;
  }

  /** What a name stands for on either side, with slots counted from the given one. */
  Term contents(String name, State state, int firstSlot) {
    int number = Equations.number(name);
    return switch (name.charAt(0)) {
      case 'v' -> state.value;
      case 's' -> state.slot(firstSlot + number);
      case 'g' -> state.variable(number);
      case 'p' -> state.machine.procedureValue(number, state.terms);
      case 'f' -> processor.frameWord(number);
      case 'c' -> cell(number, state);
      default -> processor.register(Processor.NAMES.indexOf(name));
    };
  }

  Term value(Datum term, State state, int firstSlot) {
    return Equations.value(term, state.terms, name -> contents(name, state, firstSlot));
  }
}
