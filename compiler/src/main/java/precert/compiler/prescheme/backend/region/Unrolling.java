package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.Relation;

/** Puts several iterations of a loop that is one region under one test of its count. */
final class Unrolling implements Copier.Client {
  private final Algebra algebra;
  private final Region old;
  private final Count count;
  private final int factor;
  private final Region region;

  /** The rounds that are left after the present one, if the count is known. */
  private @Nullable Term rounds;

  /** The parameter that follows from that, and so is not passed. */
  private int derived = -1;

  private int copies;

  private Unrolling(Count count, int factor, double iterations, Algebra algebra) {
    this.algebra = algebra;
    this.count = count;
    this.factor = factor;
    old = count.trace().region;
    Loop loop = old.loop.sibling();
    loop.expect(old.loop.entries(), Math.max(1, iterations / factor));
    region = new Region(old.position, loop, loop.frequency(), true);
  }

  /** Whether the loop is one region with one way round, which passes the count's test. */
  static boolean isSimple(List<Region> loop, Count count) {
    List<Trace> back =
        loop.get(0).incoming.stream().filter(it -> it.region == loop.get(0)).toList();
    Trace trace = loop.size() == 1 && back.size() == 1 ? back.get(0) : null;
    while (trace != null && trace != count.onward()) {
      trace = trace.parent;
    }
    return trace != null && !loop.get(0).isIndispensable;
  }

  /** The one parameter that a count with a constant limit tests, if a slot holds it. */
  static Atom.@Nullable Parameter index(Count count) {
    Term moving = count.left().isConstant() ? count.right() : count.left();
    return (count.left().isConstant() || count.right().isConstant())
            && moving.isOffsetAtom()
            && moving.atom(0) instanceof Atom.Parameter index
            && index.isSlot()
        ? index
        : null;
  }

  /**
   * Replaces a loop that has one entry, and whose number of trips is a multiple of the factor. A
   * register counts the rounds, and the instance gives the index in terms of that register.
   */
  static Region exactly(Count count, Trace entry, int trips, int factor, Algebra algebra) {
    Unrolling it =
        new Unrolling(count, factor, Math.min(trips, 2 * count.trace().loop.iterations()), algebra);
    Atom.Parameter index = Objects.requireNonNull(index(count));
    it.derived = index.index;
    List<Term> values = it.parameters();
    int last = trips / factor - 1;
    int stride = (count.leftStep() + count.rightStep()) * factor;
    Term rounds = it.region.counter(algebra);
    Term value =
        rounds.times(-stride).plus(entry.arguments().get(index.index).constant + last * stride);
    values.set(index.index, value);
    it.rounds = rounds;
    it.region.equations.put(index.location, value);
    it.region.ranges.put(rounds, Range.of(0, last));
    if (!value.isOffsetAtom()) {
      it.region.held.add(value);
    }
    entry.end(
        new Ending.Goto(
            entry.ending().point(), it.region, it.passed(entry.arguments(), Term.of(last))));
    return it.fill(values);
  }

  /** Makes a loop that runs ahead of one that ends on equality, for as long as it safely can. */
  static Region ahead(Count count, int factor, Algebra algebra) {
    Unrolling it = new Unrolling(count, factor, 2 * count.trace().loop.iterations(), algebra);
    List<Term> values = it.parameters();
    it.region.ranges.put(it.spare(values), Range.of(0, Integer.MAX_VALUE));
    for (Trace edge : it.old.incoming) {
      if (edge.region != it.old) {
        it.choose(edge, edge.ending().point(), edge.arguments(), 0.2);
      }
    }
    it.old.loop.expect(it.old.loop.entries(), (factor + 1) / 2.0);
    double scale = it.old.loop.frequency() / it.old.frequency;
    Region region = it.fill(values);
    it.old.frequency *= scale;
    it.old.traces.forEach(trace -> trace.frequency *= trace.loop == it.old.loop ? scale : 1);
    return region;
  }

  private List<Term> parameters() {
    List<Term> values = new ArrayList<>();
    for (Atom.Parameter parameter : old.parameters) {
      values.add(parameter.index == derived ? Term.ZERO : region.parameterLike(parameter, algebra));
    }
    return values;
  }

  private Region fill(List<Term> values) {
    region.inherit(old, new Substitution(old, values, algebra));
    copies = 1;
    Copier.run(old, values, Path.start(region, algebra), algebra, this);
    return region;
  }

  /** How many iterations would be left to go round after one more round. */
  private Term spare(List<Term> arguments) {
    Term gap = algebra.substitute(count.right().minus(count.left()), arguments);
    return gap.times((int) count.step()).plus(-factor);
  }

  private void choose(Trace trace, int point, List<Term> arguments, double ending) {
    Term spare = spare(arguments);
    if (spare.isConstant()) {
      trace.end(new Ending.Goto(point, spare.constant < 0 ? old : region, arguments));
      return;
    }
    Trace few = new Trace(trace.region, trace.frequency * ending, trace.loop.around(old.loop));
    Trace many = new Trace(trace.region, trace.frequency * (1 - ending), trace.loop);
    few.end(new Ending.Goto(point, old, arguments));
    many.end(new Ending.Goto(point, region, arguments));
    trace.end(new Ending.Test(point, Relation.LESS, spare, Term.ZERO, few, many));
  }

  private List<Term> passed(List<Term> arguments, Term roundsLeft) {
    List<Term> passed = new ArrayList<>(arguments);
    passed.remove(derived);
    passed.add(roundsLeft);
    return passed;
  }

  @Override
  public void arrive(Path path, Region target, List<Term> arguments) {
    if (target != old) {
      path.goTo(target, arguments);
    } else if (copies++ < factor) {
      Copier.run(old, arguments, path, algebra, this);
    } else if (rounds != null) {
      path.goTo(region, passed(arguments, rounds.plus(-1)));
    } else {
      choose(path.trace, path.point, arguments, 1 / (1 + region.loop.iterations()));
    }
  }

  @Override
  public Loop place(Loop loop) {
    return loop == old.loop ? region.loop : loop;
  }

  @Override
  public @Nullable Trace foregone(Trace trace) {
    return trace == count.trace() && (rounds == null || copies < factor) ? count.onward() : null;
  }

  @Override
  public Ending.Test restated(Trace trace, Ending.Test test) {
    return trace == count.trace() && rounds != null
        ? new Ending.Test(
            test.point(), Relation.EQUAL, rounds, Term.ZERO, count.exit(), count.onward())
        : test;
  }
}
