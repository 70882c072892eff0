package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The terms that a region's code must compute, with how often. */
final class Uses {
  /** The size is that of the access if the term is an address, or else 0. */
  record Use(Term term, int size, Trace trace) {}

  final List<Use> all = new ArrayList<>();

  /** How often the region makes a call. */
  double calls;

  private final Region region;
  private final List<Use> tested = new ArrayList<>();

  Uses(Region region) {
    this.region = region;
    for (Trace trace : region.traces) {
      if (trace.loop.depth > 0) {
        for (Effect effect : trace.effects) {
          add(effect, trace);
        }
        add(trace.ending(), trace);
      }
    }
  }

  /** Takes in that the operands of tests may have changed. */
  void refreshTests() {
    tested.forEach(all::remove);
    tested.clear();
    for (Trace trace : region.traces) {
      if (trace.loop.depth > 0 && trace.ending() instanceof Ending.Test) {
        add(trace.ending(), trace);
      }
    }
  }

  /** The multiples of one atom that addresses need, each with how often it is first computed. */
  Map<Term, Double> scaledIndices() {
    Map<Term, Double> indices = new LinkedHashMap<>();
    for (Use use : all) {
      Term address = use.term();
      if (use.size() > 0
          && address.length() == 2
          && !use.trace().region.holdsUpToConstant(address)
          && (address.coefficient(0) == 1) != (address.coefficient(1) == 1)) {
        indices.merge(
            address.summand(address.coefficient(0) == 1 ? 1 : 0), use.trace().frequency, Math::max);
      }
    }
    return indices;
  }

  private void add(Effect effect, Trace trace) {
    if (effect instanceof Effect.Load it) {
      all.add(new Use(it.address(), it.size().bytes(), trace));
    } else if (effect instanceof Effect.Store it) {
      all.add(new Use(it.address(), it.size().bytes(), trace));
      add(it.value(), trace);
    } else if (effect instanceof Effect.Write it) {
      add(it.value(), trace);
    } else if (effect instanceof Effect.Call it) {
      calls += it.callee().isProcedure() ? trace.frequency : 0;
      addComputed(it.arguments(), trace);
    } else if (effect instanceof Effect.Compute it
        && it.term().asAtom() instanceof Atom.Application atom) {
      add(it.term(), trace);
      add(atom.left, trace);
      boolean bitwise =
          atom.operator == Operator.AND
              || atom.operator == Operator.OR
              || atom.operator == Operator.XOR;
      if (!atom.right.isConstant() || (bitwise && it.term().masked(255) == null)) {
        add(atom.right, trace);
      }
    }
  }

  private void add(Ending ending, Trace trace) {
    if (ending instanceof Ending.Test it) {
      for (Term operand : List.of(it.left(), it.right())) {
        if (!operand.is(0)
            && !(operand.isConstant() && (it.left().isByte() || it.right().isByte()))) {
          add(operand, trace);
          tested.add(all.get(all.size() - 1));
        }
      }
    } else if (ending instanceof Ending.Table it) {
      add(it.index(), trace);
    } else if (ending instanceof Ending.Goto it) {
      addComputed(it.arguments(), trace);
    }
  }

  /** Terms that are only moved somewhere, for which a constant in a register is no help. */
  private void addComputed(List<Term> terms, Trace trace) {
    for (Term term : terms) {
      if (!term.isFixed() && term.asAtom() == null) {
        add(term, trace);
      }
    }
  }

  private void add(Term term, Trace trace) {
    all.add(new Use(term, 0, trace));
  }
}
