package precert.checker.layout;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import precert.checker.layout.Formula.Location;
import precert.checker.layout.Instance.Equation;
import precert.checker.m68k.Frame;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;

/**
 * The most general states of the two machines in which an instance holds. A location with an
 * equation has the value of its term, and any other is a symbol of its own name.
 */
final class Assumption implements Formula.Contents {
  final State state;
  final Concrete concrete;
  private final Instance instance;
  private final Terms terms;
  private final Map<String, Term> solved = new HashMap<>();
  private final Set<String> begun = new HashSet<>();

  Assumption(Relation relation, Instance instance, Terms terms) {
    this.instance = instance;
    this.terms = terms;
    state = new State(relation.machine, terms);
    state.point = instance.point();
    state.top = instance.slots();
    state.value = named("v");
    for (int point : instance.continuations()) {
      relation.machine.suspend(state, point);
    }
    Term[] registers = new Term[Processor.A7];
    for (int number = 0; number < registers.length; number++) {
      registers[number] = named(Processor.name(number));
    }
    Processor processor =
        new Processor(terms, registers, new Frame(terms, relation.work, instance.depth()));
    concrete = new Concrete(processor, processor.copy());
    for (int variable : instance.stale()) {
      concrete.cells = concrete.cells.with(variable, named("c" + variable));
    }
    for (Equation equation : instance.holds().values()) {
      place(equation.location(), of(equation.location()));
    }
  }

  private void place(Location location, Term term) {
    int number = location.number();
    switch (location.kind()) {
      case SLOT -> state.slots = state.slots.with(number, term);
      case FRAME -> concrete.processor.frame.setWord(number, term);
      case CELL -> concrete.cells = concrete.cells.with(number, term);
      case VARIABLE -> {
        state.assigned = state.assigned.with(number, term);
        if (!instance.stale().contains(number)) {
          concrete.cells = concrete.cells.with(number, term);
        }
      }
      case VALUE, REGISTER -> {}
    }
  }

  @Override
  public Term of(Location location) {
    return named(location.name());
  }

  private Term named(String name) {
    Equation equation = instance.holds().get(name);
    Term term = solved.get(name);
    if (equation == null) {
      return terms.symbol(name);
    } else if (term == null) {
      if (!begun.add(name)) {
        throw new Rejection("the equation for " + name + " is circular");
      }
      term = equation.formula().value(terms, this);
      solved.put(name, term);
    }
    return term;
  }
}
