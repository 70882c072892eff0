package precert.compiler.macscheme;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.language.Console;
import precert.compiler.language.Language.Run;
import precert.compiler.macscheme.Expression.Assignment;
import precert.compiler.macscheme.Expression.Begin;
import precert.compiler.macscheme.Expression.Binding;
import precert.compiler.macscheme.Expression.Call;
import precert.compiler.macscheme.Expression.Constant;
import precert.compiler.macscheme.Expression.Global;
import precert.compiler.macscheme.Expression.If;
import precert.compiler.macscheme.Expression.Lambda;
import precert.compiler.macscheme.Expression.Local;
import precert.compiler.macscheme.Expression.Reference;
import precert.compiler.macscheme.Value.Stack;
import precert.grammar.macscheme.Datum.Place;

/**
 * The paper's semantic functions E and E*, with each continuation as a record on the heap. It knows
 * nothing of lexical addresses, primops or the optimisations.
 */
final class Semantics {
  /** The locations that one application tied to a lambda's parameters. */
  private static final class Environment {
    final Expression.Rib rib;
    final Value[] locations;
    final @Nullable Environment outer;

    Environment(Expression.Rib rib, Value[] locations, @Nullable Environment outer) {
      this.rib = rib;
      this.locations = locations;
      this.outer = outer;
    }
  }

  /** An expression that has the values of some parts, and waits for the next. */
  private record Continuation(
      Expression waiting,
      int done,
      @Nullable Stack operands,
      @Nullable Environment environment,
      @Nullable Continuation next,
      int depth) {}

  private static final class Closure extends Value.Closure {
    final Lambda lambda;
    final @Nullable Environment environment;

    Closure(Lambda lambda, @Nullable Environment environment) {
      this.lambda = lambda;
      this.environment = environment;
    }
  }

  private final Map<String, Value> globals = new HashMap<>();
  private final Console console;
  private final Operations operations;

  /** What to evaluate next, or null when the value goes to the continuation. */
  private @Nullable Expression next;

  private Expression current;
  private Value value = Value.Unique.FALSE;
  private @Nullable Environment environment;
  private @Nullable Continuation continuation;

  Semantics(Expression program, Console console) {
    next = program;
    current = program;
    this.console = console;
    operations = new Operations(console);
    for (Primitive primitive : Primitive.values()) {
      globals.put(primitive.spelling(), primitive);
    }
  }

  /** The place of the expression that was reached last. */
  Place place() {
    return current.place();
  }

  Value run(Run run) {
    long steps = 0;
    while (true) {
      if (next != null) {
        current = next;
        next = null;
        if (steps++ == run.maxSteps()) {
          throw Wrong.stepLimit(run.maxSteps());
        } else if (run.trace()) {
          trace("evaluate " + describe(current));
        }
        operations.step(continuation == null ? 0 : continuation.depth);
        evaluate(current);
      } else if (continuation != null) {
        Continuation first = continuation;
        current = first.waiting;
        if (run.trace()) {
          trace("give " + Notation.brief(value) + " to " + describe(current));
        }
        continuation = first.next;
        environment = first.environment;
        resume(first);
      } else {
        return value;
      }
    }
  }

  private void evaluate(Expression e) {
    if (e instanceof Constant constant) {
      value = constant.value();
    } else if (e instanceof Reference reference) {
      value = hold(reference.binding());
    } else if (e instanceof Lambda lambda) {
      value = new Closure(lambda, environment);
    } else if (e instanceof Assignment set) {
      await(set.value(), 0, null);
    } else if (e instanceof If choice) {
      await(choice.test(), 0, null);
    } else if (e instanceof Begin begin) {
      await(begin.parts().get(0), 0, null);
    } else {
      continueCall((Call) e, 0, null);
    }
  }

  private void resume(Continuation k) {
    int done = k.done + 1;
    if (k.waiting instanceof Call call) {
      if (done > call.operands().size()) {
        apply(value, Stack.toArray(k.operands));
      } else {
        continueCall(call, done, new Stack(value, k.operands));
      }
    } else if (k.waiting instanceof If choice) {
      next = value == Value.Unique.FALSE ? choice.no() : choice.yes();
    } else if (k.waiting instanceof Begin begin) {
      if (done == begin.parts().size() - 1) {
        next = begin.parts().get(done);
      } else {
        await(begin.parts().get(done), done, null);
      }
    } else {
      assign(((Assignment) k.waiting).binding());
    }
  }

  /** The operands from the last to the first, and then the operator. */
  private void continueCall(Call call, int done, @Nullable Stack values) {
    List<Expression> operands = call.operands();
    await(
        done == operands.size() ? call.operator() : operands.get(operands.size() - 1 - done),
        done,
        values);
  }

  private void await(Expression part, int done, @Nullable Stack values) {
    continuation =
        new Continuation(current, done, values, environment, continuation, Wrong.deeper(depth()));
    next = part;
  }

  private void apply(Value operator, Value[] operands) {
    if (operator instanceof Primitive primitive) {
      value = operations.apply(primitive, operands);
    } else if (operator instanceof Closure closure) {
      Expression.Rib rib = closure.lambda.rib();
      if (operands.length != rib.size) {
        throw Wrong.closureOperands(rib.size, operands.length);
      }
      environment = new Environment(rib, operands, closure.environment);
      next = closure.lambda.body();
    } else {
      throw Wrong.notAProcedure(operator);
    }
  }

  private Value hold(Binding binding) {
    if (binding instanceof Primitive primitive) {
      return primitive;
    } else if (binding instanceof Local local) {
      return locations(local)[local.index()];
    }
    Value held = globals.get(binding.spelling());
    if (held == null) {
      throw Wrong.unset(binding.spelling());
    }
    return held;
  }

  private void assign(Binding binding) {
    if (binding instanceof Local local) {
      locations(local)[local.index()] = value;
    } else if (binding instanceof Global) {
      globals.put(binding.spelling(), value);
    } else {
      throw Wrong.illegal();
    }
  }

  private Value[] locations(Local local) {
    Environment found = Objects.requireNonNull(environment);
    while (!found.rib.equals(local.rib())) {
      found = Objects.requireNonNull(found.outer);
    }
    return found.locations;
  }

  private int depth() {
    return continuation == null ? 0 : continuation.depth;
  }

  private void trace(String event) {
    console.trace(
        place().line() + ":" + place().column() + "  " + event + "  continuations " + depth());
  }

  private static String describe(Expression e) {
    if (e instanceof Constant constant) {
      return Notation.brief(constant.value());
    } else if (e instanceof Reference reference) {
      return reference.binding().spelling();
    } else if (e instanceof Assignment set) {
      return "(set! " + set.binding().spelling() + " ...)";
    } else if (e instanceof Call call) {
      return "("
          + (call.operator() instanceof Call ? "(...)" : describe(call.operator()))
          + " ...)";
    }
    return e instanceof If ? "(if ...)" : e instanceof Begin ? "(begin ...)" : "(lambda ...)";
  }
}
