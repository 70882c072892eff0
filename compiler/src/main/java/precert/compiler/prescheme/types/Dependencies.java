package precert.compiler.prescheme.types;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.compiler.prescheme.term.Components;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** Orders a program's procedures and initialisers so that each follows what it uses. */
final class Dependencies {
  /** Lambdas and initialisers that use one another. */
  record Group(List<Term> members, boolean recursive) {}

  private Dependencies() {}

  static List<Group> of(Program program) {
    List<Term> units = new ArrayList<>();
    // One more than the index of each variable's unit, by the variable's number.
    int[] unitOf = new int[program.variableCount()];
    for (Variable variable : program.defined()) {
      Assignment initializer = variable.initializer();
      if (initializer != null) {
        units.add(initializer);
        unitOf[variable.number()] = units.size();
      }
    }
    for (Lambda lambda : program.procedures()) {
      units.add(lambda);
      unitOf[lambda.variable().number()] = units.size();
    }
    List<List<Integer>> edges = new ArrayList<>();
    for (Term unit : units) {
      edges.add(uses(unit.first(), unitOf, new ArrayList<>()));
    }
    List<Group> groups = new ArrayList<>();
    for (Components.Component component : Components.of(edges)) {
      // Initialisers come first, so that a variable has its type before it is used.
      Collections.sort(component.vertices());
      List<Term> members = new ArrayList<>();
      for (int index : component.vertices()) {
        members.add(units.get(index));
      }
      groups.add(new Group(members, component.cyclic()));
    }
    return groups;
  }

  /** The same order for the lambdas of one letrec. */
  static List<List<Lambda>> among(List<Lambda> lambdas) {
    if (lambdas.size() == 1) {
      return List.of(lambdas);
    }
    Map<Term, Integer> indices = new HashMap<>();
    List<List<Integer>> edges = new ArrayList<>();
    for (Lambda lambda : lambdas) {
      indices.put(lambda, indices.size());
      edges.add(new ArrayList<>());
    }
    for (int i = 0; i < lambdas.size(); i++) {
      for (Reference use : lambdas.get(i).variable().references()) {
        Term holder = use;
        while (holder.parent() != lambdas.get(i).parent()) {
          holder = holder.parent();
        }
        Integer user = indices.get(holder);
        if (user != null) {
          edges.get(user).add(i);
        }
      }
    }
    List<List<Lambda>> cycles = new ArrayList<>();
    for (Components.Component component : Components.of(edges)) {
      cycles.add(component.vertices().stream().sorted().map(lambdas::get).toList());
    }
    return cycles;
  }

  private static List<Integer> uses(Term term, int[] unitOf, List<Integer> found) {
    int unit = 0;
    if (term instanceof Reference reference) {
      unit = unitOf[reference.variable().number()];
    } else if (term instanceof Assignment assignment) {
      unit = unitOf[assignment.variable().number()];
    }
    if (unit > 0) {
      found.add(unit - 1);
    }
    for (Term child = term.firstOrNull(); child != null; child = child.next()) {
      uses(child, unitOf, found);
    }
    return found;
  }
}
