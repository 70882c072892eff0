package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Block;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.flow.Exit;
import precert.compiler.prescheme.backend.flow.FlowGraph;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.PalCode;
import precert.compiler.prescheme.backend.flow.PassedVariables;
import precert.compiler.prescheme.backend.flow.Relation;
import precert.compiler.prescheme.backend.flow.Step;
import precert.compiler.prescheme.backend.flow.Variable;
import precert.compiler.prescheme.term.Primitive;

/** Runs a flow graph on symbols. A block that only one path reaches stays in that path's region. */
public final class RegionBuilder {
  private final PalCode code;
  private final Algebra algebra;
  private final PassedVariables passed;
  private final List<Integer> givenVariables;
  private final int arguments;
  private final Promotion promotion;
  private final @Nullable Term[] terms;
  private final Map<Block, List<Join.Arrival>> arrivals = new HashMap<>();
  private final Map<Block, Join> joins = new HashMap<>();
  private final List<Region> regions = new ArrayList<>();

  private RegionBuilder(FlowGraph graph, PalCode code, PassedVariables passed, RegionGraph unit) {
    this.code = code;
    this.passed = passed;
    algebra = unit.algebra;
    givenVariables = unit.givenVariables;
    arguments = graph.blocks().get(0).parameters.size();
    promotion = new Promotion(graph, code, passed, new Callee.Known(unit.gate));
    terms = new Term[graph.variables()];
  }

  public static RegionGraph build(
      FlowGraph graph,
      PalCode code,
      PassedVariables passed,
      int gate,
      double runs,
      boolean isPlain) {
    // To PAL a procedure from memory is unknown, so the 68000 must not know it either.
    Algebra algebra = new Algebra(isPlain, !isPlain && !graph.callsUnknown());
    RegionGraph unit =
        new RegionGraph(
            gate, passed.givenBy(new Callee.Known(gate)), runs, graph.isIrreducible(), algebra);
    RegionBuilder builder = new RegionBuilder(graph, code, passed, unit);
    for (Block block : graph.blocks()) {
      List<Join.Arrival> arrived = builder.arrivals.remove(block);
      if (arrived != null || block.order() == 0 || (graph.isIrreducible() && block.isHeader())) {
        builder.run(block, builder.enter(block, arrived == null ? List.of() : arrived));
      }
    }
    unit.regions.addAll(builder.regions);
    unit.tidy();
    return unit;
  }

  private Path enter(Block block, List<Join.Arrival> arrived) {
    if (arrived.size() == 1 && !block.isHeader() && !block.isIndispensable()) {
      Path path = arrived.get(0).path();
      // What follows a loop is kept apart from it, so that copies of the loop can share it.
      Loop before = path.trace.region.loop;
      boolean leaves = !before.contains(block.loop()) && !before.usesSystem();
      if (block.position == null || (!leaves && path.hasRoom(block.slots.size()))) {
        bind(block, arrived.get(0).arguments());
        return path;
      }
    }
    Join join = new Join(block, algebra);
    if (block.order() == 0) {
      join.assumeLiterals();
    } else if (block.isHeader()) {
      join.assumeOrigins(variable -> terms[variable.id]);
    } else {
      join.assumeCommon(arrived);
    }
    Path path = join.start(promotion, arguments);
    for (Join.Arrival arrival : arrived) {
      join.connect(arrival);
    }
    joins.put(block, join);
    regions.add(join.region);
    bind(block, join.values);
    return path;
  }

  private void bind(Block block, List<Term> values) {
    for (int i = 0; i < values.size(); i++) {
      terms[block.parameters.get(i).id] = values.get(i);
    }
  }

  private Term term(Variable variable) {
    return Objects.requireNonNull(terms[variable.id]);
  }

  private List<Term> terms(List<Variable> variables) {
    List<Term> values = new ArrayList<>(variables.size());
    for (Variable variable : variables) {
      values.add(term(variable));
    }
    return values;
  }

  private void run(Block block, Path path) {
    for (Step step : block.steps) {
      if (step instanceof Step.Constant it) {
        terms[it.result().id] = Term.of(it.word());
      } else if (step instanceof Step.InImage it) {
        terms[it.result().id] = algebra.image.plus(it.offset());
      } else if (step instanceof Step.ProcedureValue it) {
        terms[it.result().id] = algebra.procedure(it.variable());
      } else if (step instanceof Step.Apply it) {
        path.point = it.point();
        terms[it.result().id] = apply(path, it.primitive(), terms(it.operands()));
      } else if (step instanceof Step.Read it) {
        path.point = it.point();
        terms[it.result().id] = path.read(it.defined());
      } else if (step instanceof Step.Write it) {
        path.point = it.point();
        if (promotion.in(block.loop()).containsKey(it.defined())) {
          path.know(it.defined(), term(it.value()), true);
        } else {
          path.write(it.defined(), term(it.value()));
        }
      } else if (step instanceof Step.Call it) {
        path.point = it.point();
        call(path, it, block.loop());
      }
    }
    leave(path, block.exit());
  }

  private Term apply(Path path, Primitive primitive, List<Term> operands) {
    Term left = operands.get(0);
    Term right = operands.get(1);
    return switch (primitive) {
      case ADD -> compute(path, Operator.SUM, left, right);
      case SUBTRACT -> compute(path, Operator.SUM, left, right.times(-1));
      case ADDR_PLUS -> compute(path, Operator.SUM, left, right.times(4));
      case MULTIPLY -> compute(path, Operator.PRODUCT, left, right);
      case QUOTIENT -> compute(path, Operator.QUOTIENT, left, right);
      case REMAINDER -> compute(path, Operator.REMAINDER, left, right);
      case AND -> compute(path, Operator.AND, left, right);
      case IOR -> compute(path, Operator.OR, left, right);
      case XOR -> compute(path, Operator.XOR, left, right);
      case SHIFT_LEFT -> compute(path, Operator.SHIFT_LEFT, left, right);
      case ARITHMETIC_SHIFT_RIGHT -> compute(path, Operator.SHIFT_RIGHT, left, right);
      case LOGICAL_SHIFT_RIGHT -> compute(path, Operator.SHIFT_RIGHT_LOGICAL, left, right);
      case VECTOR_REF -> path.load(Size.LONG, left.plusMultiple(right, 4));
      case VECTOR_HALF_REF -> path.load(Size.WORD, left.plusMultiple(right, 2));
      case VECTOR_BYTE_REF -> path.load(Size.BYTE, left.plus(right));
      case VECTOR_SET -> store(path, Size.LONG, left.plusMultiple(right, 4), operands.get(2));
      case VECTOR_HALF_SET -> store(path, Size.WORD, left.plusMultiple(right, 2), operands.get(2));
      case VECTOR_BYTE_SET -> store(path, Size.BYTE, left.plus(right), operands.get(2));
      default -> throw new IllegalArgumentException(primitive + " is not in Simple PreScheme");
    };
  }

  private Term compute(Path path, Operator operator, Term left, Term right) {
    Term term = algebra.apply(operator, left, right);
    path.trace.region.origins.putIfAbsent(term, path.point);
    path.compute(term);
    return term;
  }

  private static Term store(Path path, Size size, Term address, Term value) {
    path.store(size, address, value);
    return Term.ZERO;
  }

  private void call(Path path, Step.Call call, Loop loop) {
    Callee callee = call.callee();
    List<Term> inputs = withVariables(call.arguments(), passed.takenBy(callee), path);
    List<Integer> given = passed.givenBy(callee);
    if (callee.isProcedure()) {
      path.flushExcept(given);
      List<Integer> kept = new ArrayList<>(promotion.in(loop).keySet());
      kept.removeIf(code::isAssignedByProcedures);
      path.forgetDefinedExcept(kept);
    }
    int width = call.results().size();
    List<Term> results = path.call(callee, inputs, width + given.size());
    for (int i = 0; i < width; i++) {
      terms[call.results().get(i).id] = results.get(i);
    }
    for (int i = 0; i < given.size(); i++) {
      path.know(given.get(i), results.get(width + i), true);
    }
  }

  /** The terms of some values, and after them those of some defined variables. */
  private List<Term> withVariables(List<Variable> values, List<Integer> defined, Path path) {
    List<Term> all = terms(values);
    defined.forEach(variable -> all.add(path.read(variable)));
    return all;
  }

  private static Path fork(Path path, Block block) {
    return path.fork(block.frequency(), block.loop());
  }

  private void leave(Path path, Exit exit) {
    if (exit instanceof Exit.Goto it) {
      path.point = it.point();
      arrive(it.target(), path, terms(it.arguments()));
    } else if (exit instanceof Exit.Test it) {
      test(path, it);
    } else if (exit instanceof Exit.Table it) {
      table(path, it);
    } else if (exit instanceof Exit.Return it) {
      path.flushExcept(givenVariables);
      path.trace.end(
          new Ending.Return(it.point(), withVariables(it.values(), givenVariables, path)));
    } else if (exit instanceof Exit.TailCall it) {
      path.flushExcept(givenVariables);
      List<Term> inputs = withVariables(it.arguments(), passed.takenBy(it.callee()), path);
      path.trace.end(new Ending.TailCall(it.point(), it.callee(), inputs));
    } else if (exit instanceof Exit.Stop it) {
      path.trace.end(new Ending.Stop(it.point(), term(it.status())));
    }
  }

  private Trace arrive(Block target, Path path, List<Term> arguments) {
    Join.Arrival arrival = new Join.Arrival(path, arguments);
    Join join = joins.get(target);
    if (join != null) {
      join.connect(arrival);
    } else {
      arrivals.computeIfAbsent(target, unused -> new ArrayList<>()).add(arrival);
    }
    return path.trace;
  }

  private void test(Path path, Exit.Test test) {
    Relation relation = test.relation();
    Term left = term(test.left());
    Term right = term(test.right());
    Optional<Boolean> outcome = path.outcome(relation, left, right);
    if (outcome.isPresent()) {
      arrive(outcome.get() ? test.yes() : test.no(), path, List.of());
      return;
    }
    path.point = test.point();
    Trace yes =
        arrive(test.yes(), fork(path, test.yes()).deciding(relation, left, right, true), List.of());
    Trace no =
        arrive(test.no(), fork(path, test.no()).deciding(relation, left, right, false), List.of());
    path.trace.end(new Ending.Test(test.point(), relation, left, right, yes, no));
  }

  private void table(Path path, Exit.Table table) {
    Term index = term(table.key()).plus(-table.low());
    if (index.isConstant()) {
      boolean listed = Relation.BELOW.holds(index.constant, table.choices().size());
      arrive(table.arms().get(listed ? table.choices().get(index.constant) : 0), path, List.of());
      return;
    }
    path.point = table.point();
    List<Path> forks = table.arms().stream().map(arm -> fork(path, arm)).toList();
    Path.markRepeated(forks, table.choices());
    List<Trace> arms = new ArrayList<>();
    for (Block arm : table.arms()) {
      arms.add(arrive(arm, forks.get(arms.size()), List.of()));
    }
    path.trace.end(new Ending.Table(table.point(), index, table.choices(), arms));
  }
}
