package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Block;
import precert.compiler.prescheme.backend.flow.Relation;

/** What is known on one path through a region. Each memory of the past is bounded. */
final class Path {
  private static final int MEMORY = 12;

  private record Loaded(Size size, Term address, Term value) {}

  private record Decided(Relation relation, Term left, Term right, boolean outcome) {}

  final Trace trace;

  /** The number of forks since the region began. */
  final int forks;

  /** The number of effects since the region began. */
  int length;

  /** The last PAL instruction that did something. */
  int point;

  /** Whether a jump table reaches here by many keys, each of which the checker follows. */
  boolean repeated;

  private final Algebra algebra;
  private final Map<Integer, Term> defined = new HashMap<>();
  private final Set<Integer> dirty = new TreeSet<>();
  private final List<Loaded> loads = new ArrayList<>();
  private final List<Decided> decisions = new ArrayList<>();

  Path(Trace trace, int forks, Algebra algebra) {
    this.trace = trace;
    this.forks = forks;
    this.algebra = algebra;
    point = trace.region.position.point();
  }

  Path fork(Block block) {
    Path fork =
        new Path(new Trace(trace.region, block.frequency(), block.loop()), forks + 1, algebra);
    fork.point = point;
    fork.length = length;
    fork.defined.putAll(defined);
    fork.dirty.addAll(dirty);
    fork.loads.addAll(loads);
    fork.decisions.addAll(decisions);
    return fork;
  }

  void add(Effect effect) {
    trace.effects.add(effect);
    length++;
  }

  Term read(int variable) {
    Term value = defined.get(variable);
    if (value == null) {
      Atom.Result result = algebra.result(Size.LONG);
      add(new Effect.Read(point, result, variable));
      value = Term.of(result);
      know(variable, value, false);
    }
    return value;
  }

  /** Notes a defined variable's value, and whether its cell has yet to be given it. */
  void know(int variable, Term value, boolean isDirty) {
    if (defined.size() > 4 * MEMORY + dirty.size()) {
      defined.keySet().retainAll(dirty);
    }
    defined.put(variable, value);
    if (isDirty) {
      dirty.add(variable);
    }
  }

  void write(int variable, Term value) {
    add(new Effect.Write(point, variable, value));
    know(variable, value, false);
    dirty.remove(variable);
  }

  /** Brings every cell up to date, but for those of some variables. */
  void flushExcept(List<Integer> stale) {
    for (int variable : new ArrayList<>(dirty)) {
      if (!stale.contains(variable)) {
        write(variable, read(variable));
      }
    }
  }

  void forgetDefinedExcept(List<Integer> kept) {
    defined.keySet().retainAll(kept);
  }

  Term load(Size size, Term address) {
    for (Loaded load : loads) {
      if (load.size() == size && load.address().equals(address)) {
        return load.value();
      }
    }
    Atom.Result result = algebra.result(size);
    add(new Effect.Load(point, result, size, address));
    remember(loads, new Loaded(size, address, Term.of(result)));
    return Term.of(result);
  }

  void forgetLoads() {
    loads.clear();
  }

  /** The outcome of a comparison, if the checker is sure to know it too. */
  Optional<Boolean> outcome(Relation relation, Term left, Term right) {
    if (left.linear().equals(right.linear()) && (left.isConstant() || relation == Relation.EQUAL)) {
      return Optional.of(relation.holds(left.constant, right.constant));
    }
    for (Decided decided : decisions) {
      if (decided.relation() == relation
          && decided.left().equals(left)
          && decided.right().equals(right)) {
        return Optional.of(decided.outcome());
      }
    }
    return Optional.empty();
  }

  Path deciding(Relation relation, Term left, Term right, boolean outcome) {
    remember(decisions, new Decided(relation, left, right, outcome));
    return this;
  }

  private static <T> void remember(List<T> memory, T fact) {
    if (memory.size() == MEMORY) {
      memory.remove(0);
    }
    memory.add(fact);
  }
}
