package precert.scheme48;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Binding.Variable;
import precert.scheme48.Node.Step;
import precert.scheme48.Value.Closure;
import precert.scheme48.Value.Special;
import precert.scheme48.Value.TailCall;
import precert.scheme48.Value.Unsupported;

/** Runs nodes at load time: the top-level forms, and procedural macros. */
final class Evaluator {
  final Budget budget;

  /** The bytes that have been written to either standard port. */
  final StringBuilder output = new StringBuilder();

  /** The last call that was in the user's text, which is blamed for what built-in code refuses. */
  private Place where = Place.NONE;

  private @Nullable MacroUse transforming;

  Evaluator(Budget budget) {
    this.budget = budget;
  }

  Value run(Node node) {
    where = node.place();
    return evaluate(node, null);
  }

  /** Calls a macro's procedure. An error in it is reported at the use. */
  Value transform(Value procedure, List<Value> operands, MacroUse use) {
    transforming = use;
    Value form = apply(procedure, operands);
    transforming = null;
    return form;
  }

  LoadError error(String message) {
    return transforming == null
        ? new LoadError(where, message)
        : new LoadError(transforming.place, message + ", in the expansion of " + transforming.name);
  }

  Value apply(Value procedure, List<Value> operands) {
    budget.enter();
    return budget.leave(finish(new TailCall(procedure, operands)));
  }

  private Value evaluate(Node node, @Nullable Cell environment) {
    budget.enter();
    return budget.leave(finish(reduce(node, environment)));
  }

  private Value finish(Value start) {
    Value value = start;
    while (value instanceof TailCall call) {
      value = enter(call.procedure(), call.operands());
    }
    return value;
  }

  /** A node's value, or the call that it ends in. */
  private Value reduce(Node start, @Nullable Cell outer) {
    Node node = start;
    Cell environment = outer;
    while (true) {
      budget.spend(1);
      if (node instanceof Node.Reference use) {
        Place place = use.place().or(where);
        return Cell.find(use.variable(), environment, budget, place).read(place);
      } else if (node instanceof Node.Constant constant) {
        return constant.value();
      } else if (node instanceof Node.Call call) {
        List<Value> operands = evaluateAll(call.operands(), environment);
        Value procedure = evaluate(call.operator(), environment);
        where = call.place().or(where);
        return new TailCall(procedure, operands);
      } else if (node instanceof Node.If choice) {
        node =
            decides(choice.test(), environment).isTrue()
                ? choice.consequent()
                : choice.alternative();
      } else if (node instanceof Node.Let let) {
        environment = extend(environment, let.variables(), evaluateAll(let.values(), environment));
        node = let.body();
      } else if (node instanceof Node.Block block) {
        environment = runSteps(block.steps(), environment);
        node = block.result();
      } else if (node instanceof Node.Or or) {
        node = decidingTest(or, environment);
      } else if (node instanceof Node.Case choice) {
        node = arm(choice, decides(choice.key(), environment));
      } else if (node instanceof Node.Lambda lambda) {
        budget.spend(Budget.OBJECT);
        return new Closure(lambda, environment);
      } else if (node instanceof Node.Assignment set) {
        Value value = evaluate(set.value(), environment);
        Cell.find(set.variable(), environment, budget, set.place()).value = value;
        return Special.UNSPECIFIC;
      } else {
        throw ((Node.Unbound) node).error();
      }
    }
  }

  private List<Value> evaluateAll(List<Node> nodes, @Nullable Cell environment) {
    List<Value> values = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      values.add(evaluate(node, environment));
    }
    return values;
  }

  /** The value of a test or key, on which the run depends and which must therefore be known. */
  private Value decides(Node node, @Nullable Cell environment) {
    Value value = evaluate(node, environment);
    if (value instanceof Unsupported unsupported) {
      throw unsupported.refusal(node.place().or(where));
    }
    return value;
  }

  private Node decidingTest(Node.Or or, @Nullable Cell environment) {
    List<Node> tests = or.tests();
    for (int i = 0; i < tests.size() - 1; i++) {
      Value value = decides(tests.get(i), environment);
      if (value.isTrue()) {
        return new Node.Constant(value, or.place());
      }
    }
    return tests.isEmpty()
        ? new Node.Constant(Value.of(false), or.place())
        : tests.get(tests.size() - 1);
  }

  private Node arm(Node.Case choice, Value key) {
    for (Node.Arm arm : choice.arms()) {
      budget.spend(1L + arm.data().size());
      if (arm.data().stream().anyMatch(key::isSame)) {
        return arm.body();
      }
    }
    return choice.otherwise();
  }

  /** Runs steps, and gives the environment that holds their variables. */
  private @Nullable Cell runSteps(List<Step> steps, @Nullable Cell outer) {
    Cell environment = outer;
    for (Step step : steps) {
      if (step.variable() != null) {
        environment = new Cell(step.variable(), Special.UNDEFINED, environment);
      }
    }
    for (Step step : steps) {
      Value value = evaluate(step.value(), environment);
      if (step.variable() != null) {
        Cell.find(step.variable(), environment, budget, where).value = value;
      }
    }
    return environment;
  }

  private Value enter(Value procedure, List<Value> operands) {
    if (procedure instanceof Closure closure) {
      return reduce(closure.lambda().body(), bind(closure, operands));
    } else if (procedure instanceof Value.Primitive primitive) {
      Function<Operands, Value> operation = primitive.operation();
      if (operation == null) {
        throw error(
            "this cannot be done at load time, since it needs "
                + primitive.name()
                + "; do it in main");
      }
      requireOperands(primitive.name(), primitive.fewest(), primitive.most(), operands.size());
      return operation.apply(new Operands(primitive.name(), operands, this));
    } else if (procedure instanceof Unsupported unsupported) {
      if (unsupported.lack() != Value.Lack.FLOATS) {
        throw unsupported.refusal(where);
      }
      return unsupported;
    }
    throw error(
        procedure instanceof Value.RecordProcedure
            ? "records cannot be made or used at load time; do it in main"
            : Describer.describe(procedure) + " is not a procedure");
  }

  private @Nullable Cell bind(Closure closure, List<Value> operands) {
    Node.Lambda lambda = closure.lambda();
    int required = lambda.parameters().size() - (lambda.hasRest() ? 1 : 0);
    requireOperands(
        lambda.name(), required, lambda.hasRest() ? Syntax.ANY : required, operands.size());
    List<Value> values = operands;
    if (lambda.hasRest()) {
      budget.spend((long) Budget.OBJECT * (operands.size() - required));
      values = new ArrayList<>(operands.subList(0, required));
      values.add(
          Value.Pair.list(
              operands.subList(required, operands.size()), Special.EMPTY_LIST, Place.NONE));
    }
    return extend(closure.environment(), lambda.parameters(), values);
  }

  private void requireOperands(String name, int fewest, int most, int given) {
    if (given < fewest || given > most) {
      throw error(wrongCount(name, given));
    }
  }

  static String wrongCount(String name, int given) {
    return (name.isEmpty() ? "this procedure" : name)
        + " cannot take "
        + given
        + (given == 1 ? " operand" : " operands");
  }

  private static @Nullable Cell extend(
      @Nullable Cell outer, List<Variable> variables, List<Value> values) {
    Cell environment = outer;
    for (int i = 0; i < variables.size(); i++) {
      environment = new Cell(variables.get(i), values.get(i), environment);
    }
    return environment;
  }
}
