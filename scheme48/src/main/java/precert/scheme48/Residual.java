package precert.scheme48;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Binding.Variable;
import precert.scheme48.Datum.Form;
import precert.scheme48.Datum.Name;
import precert.scheme48.Node.Lambda;
import precert.scheme48.Node.Step;
import precert.scheme48.Value.Closure;

/**
 * Writes out the code of a closure that survives. Its own variables stay variables; those that it
 * captured at load time, and the globals, are left to {@link Survivors}.
 */
final class Residual {
  private final Survivors survivors;
  private final Budget budget;
  private final @Nullable Cell environment;

  /** The place of built-in code, which has none of its own. */
  private final Place use;

  /** What stands for each run-time variable in scope: its name, or a template's operand. */
  private final Map<Variable, Function<Place, Datum>> locals = new HashMap<>();

  private final Map<Variable, Lambda> localProcedures = new HashMap<>();

  private Residual(Closure closure, Place use, Survivors survivors) {
    this.survivors = survivors;
    this.budget = survivors.budget;
    this.environment = closure.environment();
    this.use = use;
  }

  /** The definition of a global procedure. */
  static Datum procedure(String name, Closure closure, Place use, Survivors survivors) {
    Residual residual = new Residual(closure, use, survivors);
    Place place = closure.lambda().place().or(use);
    return residual.lambda(
        closure.lambda(),
        (parameters, body) -> Form.of("define", place, Form.of(name, place, parameters), body));
  }

  /** Puts together a form that binds names in a body. */
  private interface Binder {
    Datum form(List<Datum> names, Datum body);
  }

  private Datum write(Node node) {
    budget.spend(2 * Budget.OBJECT);
    budget.enter();
    return budget.leave(write(node, node.place().or(use)));
  }

  private Datum write(Node node, Place place) {
    if (node instanceof Node.Constant constant) {
      return constant.value() instanceof Value.Str string && survivors.isText(string)
          ? new Datum.Text(string.text(), place)
          : survivors.value(constant.value(), "constant", place, place);
    } else if (node instanceof Node.Reference reference) {
      Function<Place, Datum> local = locals.get(reference.variable());
      return local != null
          ? local.apply(place)
          : survivors.variable(cell(reference.variable(), place), place);
    } else if (node instanceof Node.Assignment set) {
      if (locals.containsKey(set.variable())) {
        throw new LoadError(
            place, set.variable().name + " is local, and so can be assigned only at load time");
      }
      return Form.of(
          "set!",
          place,
          survivors.variable(cell(set.variable(), place), place),
          write(set.value()));
    } else if (node instanceof Node.If choice) {
      return conditional(choice, place);
    } else if (node instanceof Node.Or or) {
      return Form.of("or", place, writeAll(or.tests()));
    } else if (node instanceof Node.Case choice) {
      Value key = known(choice.key());
      return key != null && isSymbolic(key) ? write(chosen(choice, key)) : choice(choice, place);
    } else if (node instanceof Lambda lambda) {
      return lambda(
          lambda, (names, body) -> Form.of("lambda", place, new Form(names, place), body));
    } else if (node instanceof Node.Let let) {
      List<Datum> values = writeAll(let.values());
      for (int i = 0; i < values.size(); i++) {
        noteProcedure(let.variables().get(i), let.values().get(i));
      }
      return bind(
          let.variables(), let.body(), (names, body) -> let("let", names, values, body, place));
    } else if (node instanceof Node.Block block) {
      return block(block.steps(), block.result(), place);
    } else if (node instanceof Node.Call call) {
      return call(call, place);
    }
    throw ((Node.Unbound) node).error();
  }

  private List<Datum> writeAll(List<Node> nodes) {
    List<Datum> data = new ArrayList<>();
    for (Node node : nodes) {
      data.add(write(node));
    }
    return data;
  }

  private Cell cell(Variable variable, Place place) {
    return Cell.find(variable, environment, budget, place);
  }

  /** A test that is known leaves the other branch unreached. */
  private Datum conditional(Node.If choice, Place place) {
    Datum test = write(choice.test());
    if (test instanceof Datum.Bool known) {
      return write(known.value() ? choice.consequent() : choice.alternative());
    }
    Datum consequent = write(choice.consequent());
    return choice.alternative() instanceof Node.Constant constant
            && constant.value() == Value.Special.UNSPECIFIC
        ? Form.of("if", place, test, consequent)
        : Form.of("if", place, test, consequent, write(choice.alternative()));
  }

  private Node chosen(Node.Case choice, Value key) {
    for (Node.Arm arm : choice.arms()) {
      budget.spend(arm.data().size());
      if (arm.data().stream().anyMatch(key::isSame)) {
        return arm.body();
      }
    }
    return choice.otherwise();
  }

  /** The core's {@code case} lists integers or ASCII; any other is a chain of {@code eq?}. */
  private Datum choice(Node.Case choice, Place place) {
    Datum key = write(choice.key());
    List<Form> data = new ArrayList<>();
    List<Datum> clauses = new ArrayList<>(List.of(key));
    List<Datum> bodies = new ArrayList<>();
    Name held = new Name(survivors.names.take("key"), place);
    for (Node.Arm arm : choice.arms()) {
      data.add(
          new Form(
              arm.data().stream()
                  .map(datum -> survivors.value(datum, "constant", place, datum.place().or(place)))
                  .toList(),
              place));
      bodies.add(write(arm.body()));
      clauses.add(
          new Form(List.of(data.get(data.size() - 1), bodies.get(bodies.size() - 1)), place));
    }
    Datum rest = write(choice.otherwise());
    survivors.names.release(held.text());
    if (!data.isEmpty() && data.stream().allMatch(Residual::isListable)) {
      clauses.add(Form.of("else", place, rest));
      return Form.of("case", place, clauses);
    }
    for (int i = data.size() - 1; i >= 0; i--) {
      List<Form> tests =
          data.get(i).items().stream().map(datum -> Form.of("eq?", place, held, datum)).toList();
      rest = Form.of("if", place, Form.of("or", place, tests), bodies.get(i), rest);
    }
    return let("let", List.of(held), List.of(key), rest, place);
  }

  private static boolean isListable(Form data) {
    return !data.items().isEmpty()
        && data.items().stream()
            .allMatch(datum -> datum instanceof Datum.Int || datum instanceof Datum.Chr);
  }

  private Datum lambda(Lambda lambda, Binder binder) {
    if (lambda.hasRest()) {
      throw new LoadError(
          lambda.place().or(use), "a procedure with a rest parameter can exist only at load time");
    }
    return bind(lambda.parameters(), lambda.body(), binder);
  }

  private Datum bind(List<Variable> variables, Node body, Binder binder) {
    List<Datum> names = enterScope(variables);
    return leaveScope(names, binder.form(names, write(body)));
  }

  private List<Datum> enterScope(List<Variable> variables) {
    List<Datum> names = new ArrayList<>();
    for (Variable variable : variables) {
      budget.spend(Budget.OBJECT);
      String name = survivors.names.take(variable.name);
      locals.put(variable, place -> new Name(name, place));
      names.add(new Name(name, variable.place.or(use)));
    }
    return names;
  }

  private Datum leaveScope(List<Datum> names, Datum form) {
    names.forEach(name -> survivors.names.release(((Name) name).text()));
    return form;
  }

  private static Datum let(
      String keyword, List<Datum> names, List<Datum> values, Datum body, Place place) {
    List<Datum> bindings = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      bindings.add(new Form(List.of(names.get(i), values.get(i)), names.get(i).place()));
    }
    return Form.of(keyword, place, new Form(bindings, place), body);
  }

  /** Expressions are a {@code begin}, procedures a {@code letrec}, and any others a body. */
  private Datum block(List<Step> steps, Node result, Place place) {
    List<Datum> names =
        enterScope(steps.stream().map(Step::variable).filter(Objects::nonNull).toList());
    steps.forEach(step -> noteProcedure(step.variable(), step.value()));
    List<Datum> forms = writeAll(steps.stream().map(Step::value).toList());
    if (steps.stream()
        .allMatch(step -> step.variable() != null && step.value() instanceof Lambda)) {
      return leaveScope(names, let("letrec", names, forms, write(result), place));
    }
    Iterator<Datum> unused = names.iterator();
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).variable() != null) {
        Datum name = unused.next();
        forms.set(i, Form.of("define", name.place(), name, forms.get(i)));
      }
    }
    forms.add(write(result));
    if (!names.isEmpty()) {
      forms.add(0, new Form(List.of(), place));
    }
    return leaveScope(names, Form.of(names.isEmpty() ? "begin" : "let", place, forms));
  }

  private void noteProcedure(@Nullable Variable variable, Node value) {
    if (variable != null && value instanceof Lambda lambda) {
      localProcedures.put(variable, lambda);
    }
  }

  private Datum call(Node.Call call, Place place) {
    Value known = known(call.operator());
    List<Node> operands = call.operands();
    if (known instanceof Closure closure && closure.lambda().isTemplate()) {
      return template(closure, writeAll(operands), place);
    } else if (known instanceof Value.Primitive primitive) {
      if (operands.size() < primitive.fewest() || operands.size() > primitive.most()) {
        throw new LoadError(place, Evaluator.wrongCount(primitive.name(), operands.size()));
      } else if (primitive.name().equals("unspecific")
          || (primitive.name().equals("values") && operands.size() < 2)) {
        return operands.isEmpty() ? Survivors.unspecific(place) : write(operands.get(0));
      } else if (primitive.name().equals("call-with-values")) {
        return receive(operands.get(0), asLambda(operands.get(1), place), place);
      } else if (primitive.name().equals("eq?")) {
        Value first = known(operands.get(0));
        Value second = known(operands.get(1));
        if (first != null && second != null && (isSymbolic(first) || isSymbolic(second))) {
          return new Datum.Bool(first.isSame(second), place);
        }
      }
    }
    return Form.of(write(call.operator()), place, writeAll(operands));
  }

  /** Such a value cannot last to run time, but a comparison with it may be settled before. */
  private static boolean isSymbolic(Value value) {
    return value instanceof Value.Symbol
        || value instanceof Value.Pair
        || value == Value.Special.EMPTY_LIST;
  }

  /** The value that an expression always has, if load time has settled it. */
  private @Nullable Value known(Node node) {
    if (node instanceof Node.Constant constant) {
      return constant.value();
    }
    return node instanceof Node.Reference name
            && !locals.containsKey(name.variable())
            && !name.variable().isAssigned
        ? cell(name.variable(), name.place()).value
        : null;
  }

  private Datum template(Closure closure, List<Datum> operands, Place place) {
    Lambda lambda = closure.lambda();
    if (operands.size() != lambda.parameters().size()) {
      throw new LoadError(place, Evaluator.wrongCount(lambda.name(), operands.size()));
    }
    Residual inlined = new Residual(closure, place, survivors);
    for (int i = 0; i < operands.size(); i++) {
      Datum operand = operands.get(i);
      inlined.locals.put(lambda.parameters().get(i), ignored -> operand);
    }
    return inlined.write(lambda.body());
  }

  /** A consumer of results, whose number of parameters must be known. */
  private Lambda asLambda(Node consumer, Place place) {
    if (consumer instanceof Lambda lambda) {
      return lambda;
    }
    Value known = known(consumer);
    int count;
    if (known instanceof Closure closure) {
      count = closure.lambda().parameters().size();
    } else if (known instanceof Value.Primitive primitive) {
      count = primitive.fewest() == primitive.most() ? primitive.most() : 2;
    } else if (known instanceof Value.RecordProcedure maker && maker.index() == 0) {
      count = maker.type().makerFields.size();
    } else if (consumer instanceof Node.Reference name
        && localProcedures.containsKey(name.variable())) {
      count = localProcedures.get(name.variable()).parameters().size();
    } else {
      write(consumer);
      throw new LoadError(
          place, "the consumer of call-with-values must be a lambda, or the name of a procedure");
    }
    List<Variable> results =
        Stream.generate(() -> new Variable("result", place, false)).limit(count).toList();
    List<Node> operands =
        results.stream().<Node>map(result -> new Node.Reference(result, place)).toList();
    return new Lambda("", results, false, false, new Node.Call(consumer, operands, place), place);
  }

  /** In the core, only two or more results are several. */
  private Datum receive(Node producer, Lambda consumer, Place place) {
    Datum results =
        producer instanceof Lambda thunk && thunk.parameters().isEmpty()
            ? write(thunk.body())
            : write(new Node.Call(producer, List.of(), place));
    return lambda(
        consumer,
        (names, body) ->
            switch (names.size()) {
              case 0 -> Form.of("begin", place, results, body);
              case 1 -> let("let", names, List.of(results), body, place);
              default -> Form.of("receive", place, new Form(names, place), results, body);
            });
  }
}
