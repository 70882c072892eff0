package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.region.Algebra;
import precert.compiler.prescheme.backend.region.Effect;
import precert.compiler.prescheme.backend.region.Ending;
import precert.compiler.prescheme.backend.region.Region;
import precert.compiler.prescheme.backend.region.Term;
import precert.compiler.prescheme.backend.region.Trace;
import precert.compiler.prescheme.link.MemoryMap;

/** Turns the regions of a unit into bodies. */
public final class Selector {
  /** How far to look for another access through the same pointer. */
  private static final int LOOKAHEAD = 64;

  /** An edge with more terms than this is not searched for ones to compute early. */
  private static final int MAX_WANTED = 32;

  /** An exit must be so many times likelier than going round for the code to be fitted to it. */
  private static final double STAYING = 4;

  private final Body body;
  private final Map<Region, Body> bodies;
  private final Algebra algebra;
  private final Evaluator evaluator;
  private final Addressing addressing;
  private final Map<Trace, List<Term>> wanted = new HashMap<>();

  private Selector(Body body, Map<Region, Body> bodies, Algebra algebra, MemoryMap memory) {
    this.body = body;
    this.bodies = bodies;
    this.algebra = algebra;
    evaluator = new Evaluator(body, algebra);
    addressing = new Addressing(body.region, evaluator, memory);
  }

  public static List<Body> select(
      List<Region> regions, Algebra algebra, MemoryMap memory, boolean narrows) {
    Map<Region, Body> bodies = new LinkedHashMap<>();
    for (Region region : regions) {
      bodies.put(region, new Body(region));
    }
    List<Body> all = new ArrayList<>(bodies.values());
    for (Body body : all) {
      Trace root = body.region.traces.get(0);
      new Selector(body, bodies, algebra, memory).fill(root, segment(root));
    }
    DeadCode.remove(all);
    if (narrows) {
      all.forEach(Narrowing::run);
      DeadCode.remove(all);
    }
    if (!algebra.isPlain) {
      all.forEach(Scheduling::run);
    }
    for (Body body : all) {
      for (Segment segment : body.segments) {
        MemoryOperands.fold(segment.statements);
      }
      Liveness.analyse(body);
    }
    return all;
  }

  private static Segment segment(Trace trace) {
    return new Segment(trace.frequency, trace.loop);
  }

  /** The terms that the likeliest edge after this trace passes on. */
  private List<Term> wanted(Trace trace) {
    List<Term> terms = wanted.get(trace);
    if (terms == null) {
      Trace likeliest = likeliest(trace);
      terms =
          trace.ending() instanceof Ending.Goto jump
              ? passed(jump)
              : likeliest == null ? List.of() : wanted(likeliest);
      terms = terms.size() > MAX_WANTED ? List.of() : terms;
      wanted.put(trace, terms);
    }
    return terms;
  }

  private List<Term> passed(Ending.Goto jump) {
    List<Term> terms = new ArrayList<>();
    for (Value parameter : Objects.requireNonNull(bodies.get(jump.target())).parameters) {
      terms.add(algebra.substitute(Objects.requireNonNull(parameter.term), jump.arguments()));
    }
    return terms;
  }

  private void fill(Trace trace, Segment segment) {
    body.segments.add(segment);
    int mark = evaluator.available.mark();
    int factsMark = evaluator.facts.mark();
    evaluator.facts.enter(trace);
    int firstSinceCall = evaluator.available.firstSinceCall;
    for (int i = 0; i < trace.effects.size(); i++) {
      evaluator.direct(segment, trace.effects.get(i).point());
      select(trace, i);
    }
    List<Trace> traces = trace.ending().branches();
    List<Segment> branches = new ArrayList<>();
    for (Trace branch : traces) {
      branches.add(segment(branch));
    }
    evaluator.direct(segment, trace.ending().point());
    evaluator.emit(ending(trace, branches));
    boolean reversed = traces.size() == 2 && traces.get(1).frequency > traces.get(0).frequency;
    for (int i = 0; i < traces.size(); i++) {
      int next = reversed ? 1 - i : i;
      fill(traces.get(next), branches.get(next));
    }
    evaluator.available.backtrack(mark);
    evaluator.facts.backtrack(factsMark);
    evaluator.available.firstSinceCall = firstSinceCall;
  }

  private void select(Trace trace, int index) {
    Effect effect = trace.effects.get(index);
    if (effect instanceof Effect.Compute it) {
      evaluator.linear(it.term());
    } else if (effect instanceof Effect.Load it) {
      Access access = access(it.size(), it.address(), trace, index);
      evaluator.emit(new Operation.Load(evaluator.define(it.result()), access));
    } else if (effect instanceof Effect.Store it) {
      Term whole = it.value().masked(it.size().mask());
      Operand value = evaluator.operand(whole == null ? it.value() : whole);
      evaluator.emit(
          new Operation.Store(Opcode.MOVE, access(it.size(), it.address(), trace, index), value));
    } else if (effect instanceof Effect.Read it) {
      evaluator.emit(new Operation.Read(evaluator.define(it.result()), it.cell()));
    } else if (effect instanceof Effect.Write it) {
      evaluator.emit(new Operation.Write(Opcode.MOVE, it.cell(), evaluator.operand(it.value())));
    } else if (effect instanceof Effect.Call it) {
      List<Operand> arguments = evaluator.operands(it.arguments());
      evaluator.available.firstSinceCall = body.values.size();
      List<Value> results = it.results().stream().map(evaluator::define).toList();
      evaluator.emit(new Operation.Call(it.callee(), arguments, results));
    }
  }

  /** Only the last access to an address steps the pointer, perhaps as the first of a run. */
  private Access access(Size size, Term address, Trace trace, int index) {
    Term above = address.plus(size.bytes());
    Term below = address;
    for (Effect later : upcoming(trace, index + 1)) {
      Term next = Addressing.address(later);
      if (address.equals(next)) {
        return addressing.of(size, address, List.of());
      }
      above = above.equals(next) ? above.plus(size.bytes()) : above;
      below = below.plus(-size.bytes()).equals(next) ? below.plus(-size.bytes()) : below;
    }
    List<Term> terms = wanted(trace);
    Term stepped = address.plus(size.bytes());
    if (terms.contains(above) && !above.equals(stepped)) {
      return addressing.of(size, address, List.of(stepped));
    }
    return addressing.of(
        size, address, terms.contains(below) && !below.equals(address) ? List.of(address) : terms);
  }

  /** The next few loads and stores on the likeliest way. */
  private static List<Effect> upcoming(Trace start, int from) {
    List<Effect> effects = new ArrayList<>();
    int index = from;
    int seen = 0;
    for (Trace trace = start; trace != null; trace = likeliest(trace), index = 0) {
      for (; index < trace.effects.size(); index++) {
        if (seen++ == LOOKAHEAD) {
          return effects;
        } else if (Addressing.address(trace.effects.get(index)) != null) {
          effects.add(trace.effects.get(index));
        }
      }
    }
    return effects;
  }

  private static @Nullable Trace likeliest(Trace trace) {
    Trace likeliest = null;
    for (Trace branch : trace.ending().branches()) {
      likeliest =
          likeliest == null || weight(trace, branch) > weight(trace, likeliest)
              ? branch
              : likeliest;
    }
    return likeliest;
  }

  private static double weight(Trace trace, Trace branch) {
    return branch.frequency * (branch.loop.depth < trace.loop.depth ? 1 : STAYING);
  }

  private Operation ending(Trace trace, List<Segment> branches) {
    Ending ending = trace.ending();
    if (ending instanceof Ending.Goto it) {
      if (it.target() == body.region) {
        stepInPlace(passed(it));
      }
      return new Operation.Goto(
          Objects.requireNonNull(bodies.get(it.target())), evaluator.operands(passed(it)));
    } else if (ending instanceof Ending.Test it) {
      return new Comparisons(evaluator, wanted(trace), branches.get(0), branches.get(1))
          .of(it.relation(), it.left(), it.right());
    } else if (ending instanceof Ending.Table it) {
      return new Operation.Table(
          evaluator.operand(it.index()),
          check(it.index(), it.choices().size()),
          it.choices(),
          branches);
    } else if (ending instanceof Ending.Return it) {
      return new Operation.Return(evaluator.operands(it.values()));
    } else if (ending instanceof Ending.TailCall it) {
      return new Operation.TailCall(it.callee(), evaluator.operands(it.arguments()));
    }
    return new Operation.Stop(evaluator.operand(((Ending.Stop) ending).status()));
  }

  /** A loop's term is best had from its own last value, whose register it can then keep. */
  private void stepInPlace(List<Term> next) {
    for (int i = 0; i < next.size(); i++) {
      evaluator.step(Objects.requireNonNull(body.parameters.get(i).term).linear(), next.get(i));
    }
  }

  private @Nullable Size check(Term index, int bound) {
    if (evaluator.range(index).isWithin(0, bound - 1)) {
      return null;
    }
    return index.isByte() && bound <= Size.BYTE.mask() ? Size.BYTE : Size.LONG;
  }
}
