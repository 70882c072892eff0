package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.Relation;

/** Runs a region's tree at the end of a path, with terms in place of its parameters. */
final class Copier {
  /** What differs between the uses of a copy. */
  interface Client {
    /** The path has come to an edge. */
    void arrive(Path path, Region target, List<Term> arguments);

    /** The loop to which the copy of something in a loop belongs. */
    Loop place(Loop loop);

    /** How likely a branch is beside the other, which may differ from the original. */
    default double odds(Trace trace, Trace branch) {
      return branch.frequency;
    }

    /** The only branch that a trace can take, if the client knows it. */
    default @Nullable Trace foregone(Trace trace) {
      return null;
    }

    /** The test that takes the place of one whose operands have been replaced. */
    default Ending.Test restated(Trace trace, Ending.Test test) {
      return test;
    }
  }

  private final Substitution terms;
  private final Client client;

  private Copier(Substitution terms, Client client) {
    this.terms = terms;
    this.client = client;
  }

  static void run(Region region, List<Term> arguments, Path path, Algebra algebra, Client client) {
    Substitution terms = new Substitution(region, arguments, algebra);
    new Copier(terms, client).copy(region.traces.get(0), path);
    region.origins.forEach(
        (term, point) -> path.trace.region.origins.putIfAbsent(terms.of(term), point));
  }

  private void copy(Trace source, Path path) {
    for (Effect effect : source.effects) {
      path.point = effect.point();
      copy(effect, path);
    }
    Ending ending = source.ending();
    int point = ending.point();
    path.point = point;
    if (ending instanceof Ending.Goto it) {
      client.arrive(path, it.target(), terms.of(it.arguments()));
    } else if (ending instanceof Ending.Test it) {
      test(source, it, path);
    } else if (ending instanceof Ending.Table it) {
      table(source, it, path);
    } else if (ending instanceof Ending.Return it) {
      path.trace.end(new Ending.Return(point, terms.of(it.values())));
    } else if (ending instanceof Ending.TailCall it) {
      path.trace.end(new Ending.TailCall(point, it.callee(), terms.of(it.arguments())));
    } else if (ending instanceof Ending.Stop it) {
      path.trace.end(new Ending.Stop(point, terms.of(it.status())));
    }
  }

  private void copy(Effect effect, Path path) {
    if (effect instanceof Effect.Compute it) {
      path.compute(terms.of(it.term()));
    } else if (effect instanceof Effect.Load it) {
      terms.put(it.result(), path.load(it.size(), terms.of(it.address())));
    } else if (effect instanceof Effect.Store it) {
      path.store(it.size(), terms.of(it.address()), terms.of(it.value()));
    } else if (effect instanceof Effect.Read it) {
      terms.put(it.result(), path.read(it.cell()));
    } else if (effect instanceof Effect.Write it) {
      path.write(it.cell(), terms.of(it.value()));
    } else if (effect instanceof Effect.Call it) {
      path.forgetDefinedExcept(List.of());
      List<Term> results = path.call(it.callee(), terms.of(it.arguments()), it.results().size());
      for (int i = 0; i < results.size(); i++) {
        terms.put(it.results().get(i), results.get(i));
      }
    }
  }

  private void test(Trace source, Ending.Test original, Path path) {
    Ending.Test test =
        client.restated(source, original.on(terms.of(original.left()), terms.of(original.right())));
    Trace only = client.foregone(source);
    if (only == null) {
      only =
          path.outcome(test.relation(), test.left(), test.right())
              .map(holds -> holds ? test.yes() : test.no())
              .orElse(null);
    }
    if (only != null) {
      copy(only, path);
      return;
    }
    double odds = client.odds(source, test.yes());
    double share = odds / (odds + client.odds(source, test.no()));
    Path yes =
        fork(path, test.yes(), share).deciding(test.relation(), test.left(), test.right(), true);
    Path no =
        fork(path, test.no(), 1 - share)
            .deciding(test.relation(), test.left(), test.right(), false);
    path.trace.end(test.to(yes.trace, no.trace));
    copy(test.yes(), yes);
    copy(test.no(), no);
  }

  private Path fork(Path path, Trace branch, double share) {
    return path.fork(path.trace.frequency * share, client.place(branch.loop));
  }

  private void table(Trace source, Ending.Table table, Path path) {
    Term index = terms.of(table.index());
    if (index.isConstant()) {
      boolean listed = Relation.BELOW.holds(index.constant, table.choices().size());
      copy(table.arms().get(listed ? table.choices().get(index.constant) : 0), path);
      return;
    }
    List<Path> arms = new ArrayList<>();
    table.arms().forEach(arm -> arms.add(fork(path, arm, arm.frequency / source.frequency)));
    Path.markRepeated(arms, table.choices());
    path.trace.end(
        new Ending.Table(
            table.point(), index, table.choices(), arms.stream().map(arm -> arm.trace).toList()));
    for (int i = 0; i < arms.size(); i++) {
      copy(table.arms().get(i), arms.get(i));
    }
  }
}
