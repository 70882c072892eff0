package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.Relation;
import precert.compiler.prescheme.backend.region.Contents.Place;

/** What is known on one path through a region. Each memory of the past is bounded. */
final class Path {
  private static final int MEMORY = 12;

  /** A deeper tree is cut by an instance, which bounds the work on any one path. */
  private static final int MAX_FORKS = 64;

  /** A cut costs an entry for each live slot, but a long sum costs the checker its square. */
  private static final int USUAL_LENGTH = 256;

  private static final int MAX_LENGTH = 800;
  private static final int MAX_KEYS_WITHOUT_INSTANCE = 2;

  /** The checker traces a load back through so many, so after more, two loads may not meet. */
  private static final int MAX_STORES_SEEN_THROUGH = 32;

  private record Loaded(Place place, Term value, int stores) {}

  private record Decided(Relation relation, Term left, Term right, boolean outcome) {}

  final Trace trace;

  /** The number of forks since the region began. */
  private final int forks;

  /** The number of effects since the region began. */
  private int length;

  private int stores;

  /** The last PAL instruction that did something. */
  int point;

  /** Whether a jump table reaches here by many keys, each of which the checker follows. */
  private boolean repeated;

  private final Algebra algebra;
  private final Map<Integer, Term> defined = new HashMap<>();
  private final Set<Integer> dirty = new TreeSet<>();
  private final List<Loaded> loads = new ArrayList<>();
  private final List<Decided> decisions = new ArrayList<>();

  private Path(Trace trace, int forks, Algebra algebra) {
    this.trace = trace;
    this.forks = forks;
    this.algebra = algebra;
    point = trace.region.position.point();
  }

  static Path start(Region region, Algebra algebra) {
    return new Path(new Trace(region, region.frequency, region.loop), 0, algebra);
  }

  /** Notes which arms of a jump table many keys lead to. */
  static void markRepeated(List<Path> arms, List<Integer> choices) {
    int[] keys = new int[arms.size()];
    for (int choice : choices) {
      arms.get(choice).repeated = ++keys[choice] > MAX_KEYS_WITHOUT_INSTANCE;
    }
  }

  /** Whether it may go on without an instance, which would have to list so many slots. */
  boolean hasRoom(int slots) {
    return forks < MAX_FORKS && length < Math.min(MAX_LENGTH, USUAL_LENGTH + slots) && !repeated;
  }

  void goTo(Region target, List<Term> arguments) {
    trace.end(new Ending.Goto(point, target, arguments));
  }

  Path fork(double frequency, Loop loop) {
    Path fork = new Path(new Trace(trace.region, frequency, loop), forks + 1, algebra);
    fork.stores = stores;
    fork.point = point;
    fork.length = length;
    fork.defined.putAll(defined);
    fork.dirty.addAll(dirty);
    fork.loads.addAll(loads);
    fork.decisions.addAll(decisions);
    return fork;
  }

  private void add(Effect effect) {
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

  /** What lies at an address, if that is known without a load. */
  private Optional<Term> contents(Place place) {
    for (Loaded load : loads) {
      if (load.place().equals(place)) {
        return Optional.of(load.value());
      }
    }
    return Optional.empty();
  }

  private void knowWordAt(Term address, Term value) {
    remember(loads, new Loaded(new Place(Size.LONG, address), value, stores));
  }

  Term load(Size size, Term address) {
    Place place = new Place(size, address);
    Optional<Term> known = contents(place);
    if (known.isPresent()) {
      return known.get();
    }
    Atom.Result result = algebra.result(size);
    add(new Effect.Load(point, result, size, address));
    remember(loads, new Loaded(place, Term.of(result), stores));
    return Term.of(result);
  }

  void store(Size size, Term address, Term value) {
    add(new Effect.Store(point, size, address, value));
    stores++;
    if (!algebra.seesThroughStores) {
      loads.clear();
      return;
    }
    if (stores > MAX_STORES_SEEN_THROUGH) {
      loads.clear();
    }
    Place place = new Place(size, address);
    loads.removeIf(
        load -> stores - load.stores() > Contents.MAX_STORES || load.place().mayOverlap(place));
    if (size == Size.LONG) {
      knowWordAt(address, value);
    }
  }

  void compute(Term term) {
    Effect.Compute.of(point, term).ifPresent(this::add);
  }

  /** Gives its results. */
  List<Term> call(Callee callee, List<Term> arguments, int width) {
    List<Atom.Result> results = new ArrayList<>();
    while (results.size() < width) {
      results.add(algebra.result(Size.LONG));
    }
    add(new Effect.Call(point, results, callee, arguments));
    loads.clear();
    return results.stream().map(Term::of).toList();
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
