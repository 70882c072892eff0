package precert.tests.generate;

import java.util.ArrayList;
import java.util.List;

/**
 * The place where an expression will stand.
 *
 * @param top the scope of the definitions alone, or null if this is it
 * @param depth how much further expressions may nest
 * @param runs how often, at most, the place is reached in one call of its procedure
 */
record Scope(
    Scope top,
    List<Variable> variables,
    List<Procedure> procedures,
    Effects effects,
    Budget budget,
    int depth,
    long runs) {

  static Scope empty() {
    return new Scope(null, List.of(), List.of(), Effects.READS, new Budget(0, 0), 0, 1);
  }

  /** The start of a body that sees the definitions only, and so needs no closure. */
  Scope closed(Effects allowed, Budget fresh, int nesting) {
    Scope outer = top == null ? this : top;
    return new Scope(outer, outer.variables, outer.procedures, allowed, fresh, nesting, 1);
  }

  /** The start of a local procedure, whose cost is counted apart. */
  Scope counting(Budget fresh) {
    return new Scope(top, variables, procedures, effects, fresh, depth, 1);
  }

  Scope with(Variable variable) {
    return with(List.of(variable));
  }

  Scope with(List<Variable> more) {
    List<Variable> all = new ArrayList<>(variables);
    all.addAll(more);
    return new Scope(top, all, procedures, effects, budget, depth, runs);
  }

  Scope with(Procedure procedure) {
    List<Procedure> all = new ArrayList<>(procedures);
    all.add(procedure);
    return new Scope(top, variables, all, effects, budget, depth, runs);
  }

  Scope deeper() {
    return atMost(depth - 1);
  }

  Scope atMost(int nesting) {
    return new Scope(top, variables, procedures, effects, budget, Math.min(depth, nesting), runs);
  }

  Scope repeated(int times) {
    return new Scope(top, variables, procedures, effects, budget, depth, runs * times);
  }

  Scope only(Effects allowed) {
    Effects fewer = effects.allows(allowed) ? allowed : effects;
    return new Scope(top, variables, procedures, fewer, budget, depth, runs);
  }

  boolean affords(long steps) {
    return budget.affords(runs * steps);
  }

  void spend(long steps) {
    budget.spend(runs * steps);
  }

  /** The variables of a type, innermost last. */
  List<Variable> variables(Type type) {
    return variables.stream().filter(v -> v.type() == type).toList();
  }
}
