package precert.checker.expansion;

import static precert.checker.expansion.Syntax.column;
import static precert.checker.expansion.Syntax.first;
import static precert.checker.expansion.Syntax.items;
import static precert.checker.expansion.Syntax.rest;
import static precert.checker.expansion.Syntax.sized;
import static precert.checker.refusal.Rejection.require;
import static precert.checker.term.Constant.FALSE;
import static precert.checker.term.Constant.TRUE;
import static precert.checker.term.Constant.UNSPECIFIED;
import static precert.checker.term.Head.Form.BEGIN;
import static precert.checker.term.Head.Form.COMBINATION;
import static precert.checker.term.Head.Form.IF;
import static precert.checker.term.Head.Form.LETREC;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import precert.checker.refusal.Rejection;
import precert.checker.term.Constant;
import precert.checker.term.Head;
import precert.checker.term.Node;
import precert.checker.term.Type;
import precert.checker.term.Variable;
import precert.checker.text.Datum;
import precert.checker.text.Position;

/** Expands expressions and bodies in one scope, by the tables of docs/expansion.md. */
final class Expander {
  private final Standard standard;
  private final Scope scope;

  Expander(Standard standard, Scope scope) {
    this.standard = standard;
    this.scope = scope;
  }

  Node expand(Datum datum) {
    Position at = scope.position(datum);
    try {
      if (datum instanceof Datum.Form form) {
        return form(scope.keyword(form), first(form.items()), rest(form.items()), at);
      }
      return datum instanceof Datum.Name name
          ? name(name.text(), at)
          : new Node(literal(datum), at);
    } catch (Rejection rejection) {
      throw rejection.at(at.toString());
    }
  }

  /** The term that a definition gives its variable. */
  Node value(Definition definition) {
    List<Datum> parameters = definition.parameters();
    return parameters == null
        ? expand(definition.body().get(0))
        : procedure(parameters, definition.body(), scope.position(definition.form()));
  }

  private Node form(String keyword, Datum operator, List<Datum> parts, Position at) {
    return switch (keyword) {
      case "" -> call(operator, expandAll(parts), at);
      case "quote" -> new Node(literal(sized(parts, 1, 1).get(0)), at);
      case "lambda" -> procedure(items(first(parts)), rest(parts), at);
      case "if" -> {
        Node term = new Node(IF, at).add(expandAll(sized(parts, 2, 3)));
        yield parts.size() == 3 ? term : term.add(new Node(UNSPECIFIED, at));
      }
      case "set!" -> assignment(Syntax.name(first(parts)), sized(parts, 2, 2).get(1), at);
      case "begin" -> sequence(parts, at);
      case "let" -> first(parts) instanceof Datum.Name ? namedLet(parts, at) : let(parts, at);
      case "let*" -> letStar(items(first(parts)), rest(parts), at);
      case "letrec" -> {
        List<Datum> bindings = items(first(parts));
        List<Datum> values = column(bindings, 1, 2);
        yield letrec(column(bindings, 0, 2), i -> expand(values.get(i)), rest(parts), at);
      }
      case "do" -> iteration(items(first(parts)), items(first(rest(parts))), rest(rest(parts)), at);
      case "and" -> parts.isEmpty() ? new Node(TRUE, at) : and(parts, at);
      case "or" -> parts.isEmpty() ? new Node(FALSE, at) : or(parts, at);
      case "when" ->
          new Node(IF, at, expand(first(parts)), sequence(rest(parts), at), unspecified(at));
      case "unless" ->
          new Node(IF, at, expand(first(parts)), unspecified(at), sequence(rest(parts), at));
      case "cond" -> cond(parts, at);
      case "case" -> selection(first(parts), rest(parts), at);
      case "goto" -> expand(new Datum.Form(parts, at));
      default -> throw new Rejection(keyword + " cannot head an expression");
    };
  }

  private Constant literal(Datum datum) {
    if (datum instanceof Datum.Int integer) {
      return Constant.integer(integer.value());
    } else if (datum instanceof Datum.Chr character) {
      return new Constant(Type.Base.CHR, character.code());
    } else if (datum instanceof Datum.Bool bool) {
      return bool.value() ? TRUE : FALSE;
    } else if (datum instanceof Datum.Str string) {
      standard.literals.add(string.text());
      return new Constant(Type.Base.STRING, standard.literals.size() - 1);
    }
    throw new Rejection("a literal is needed");
  }

  private Node name(String name, Position at) {
    Variable variable = scope.variable(name);
    if (variable != null) {
      return new Node(variable, at);
    }
    Node operand = scope.operand(name);
    return operand != null ? operand : standard.constant(name, scope, at);
  }

  private Node call(Datum operator, List<Node> operands, Position at) {
    return operator instanceof Datum.Name name && standard.isProcedure(name.text(), scope)
        ? standard.call(name.text(), operands, at)
        : new Node(COMBINATION, at, expand(operator)).add(operands);
  }

  private Node assignment(String name, Datum value, Position at) {
    Variable variable = scope.variable(name);
    if (variable == null || variable.kind != Variable.Kind.MUTABLE) {
      throw new Rejection(name + " is not a mutable variable");
    }
    return new Node(new Head.Assignment(variable), at, expand(value));
  }

  private Node lambda(List<Datum> names, Supplier<Node> body, Position at) {
    return scope.bind(
        names,
        Variable.Kind.PARAMETER,
        parameters -> new Node(new Head.Lambda(parameters), at, body.get()));
  }

  private Node procedure(List<Datum> names, List<Datum> body, Position at) {
    return lambda(names, () -> body(body, at), at);
  }

  private Node let(List<Datum> parts, Position at) {
    List<Datum> bindings = items(first(parts));
    Node lambda = procedure(column(bindings, 0, 2), rest(parts), at);
    return new Node(COMBINATION, at, lambda).add(expandAll(column(bindings, 1, 2)));
  }

  private Node letStar(List<Datum> bindings, List<Datum> body, Position at) {
    if (bindings.isEmpty()) {
      return body(body, at);
    }
    List<Datum> binding = sized(items(first(bindings)), 2, 2);
    Node lambda = lambda(binding.subList(0, 1), () -> letStar(rest(bindings), body, at), at);
    return new Node(COMBINATION, at, lambda, expand(binding.get(1)));
  }

  private Node namedLet(List<Datum> parts, Position at) {
    List<Datum> bindings = items(first(rest(parts)));
    List<Datum> names = column(bindings, 0, 2);
    List<Node> operands = expandAll(column(bindings, 1, 2));
    return scope.bind(
        parts.subList(0, 1),
        Variable.Kind.PROCEDURE,
        loop -> loop(loop.get(0), procedure(names, rest(rest(parts)), at), operands, at));
  }

  private Node iteration(List<Datum> bindings, List<Datum> end, List<Datum> commands, Position at) {
    Variable loop = new Variable("t", Variable.Kind.PROCEDURE);
    Supplier<Node> body =
        () -> {
          Node again = new Node(COMBINATION, at, new Node(loop, at));
          for (Datum binding : bindings) {
            List<Datum> parts = items(binding);
            again.add(parts.size() == 3 ? expand(parts.get(2)) : name(Syntax.word(binding), at));
          }
          Node result = rest(end).isEmpty() ? unspecified(at) : sequence(rest(end), at);
          return new Node(IF, at, expand(first(end)), result, then(commands, again, at));
        };
    Node lambda = lambda(column(bindings, 0, 3), body, at);
    return loop(loop, lambda, expandAll(column(bindings, 1, 3)), at);
  }

  private static Node loop(Variable loop, Node lambda, List<Node> operands, Position at) {
    Node start = new Node(COMBINATION, at, new Node(loop, at)).add(operands);
    return new Node(LETREC, at, lambda.named(loop), start);
  }

  private Node letrec(List<Datum> names, IntFunction<Node> values, List<Datum> body, Position at) {
    return scope.bind(
        names,
        Variable.Kind.PROCEDURE,
        variables -> {
          Node letrec = new Node(LETREC, at);
          for (Variable variable : variables) {
            Node value = values.apply(letrec.size());
            require(value.head() instanceof Head.Lambda, "a letrec binds only lambdas");
            letrec.add(value.named(variable));
          }
          return letrec.add(body(body, at));
        });
  }

  private Node and(List<Datum> tests, Position at) {
    Node test = expand(first(tests));
    return tests.size() == 1
        ? test
        : new Node(IF, at, test, and(rest(tests), at), new Node(FALSE, at));
  }

  private Node or(List<Datum> tests, Position at) {
    Node test = expand(first(tests));
    return tests.size() == 1
        ? test
        : new Node(IF, at, test, new Node(TRUE, at), or(rest(tests), at));
  }

  private Node cond(List<Datum> clauses, Position at) {
    if (clauses.isEmpty() || isElse(clauses)) {
      return otherwise(clauses, at);
    }
    Node test = expand(first(items(first(clauses))));
    List<Datum> results = rest(items(first(clauses)));
    Node others = cond(rest(clauses), at);
    if (scope.keyword(new Datum.Form(results, at)).equals("=>")) {
      List<Variable> value = Variable.temporaries(1);
      Node call = call(sized(results, 2, 2).get(1), Node.references(value, at), at);
      Node choice = new Node(IF, at, new Node(value.get(0), at), call, others);
      return Node.let(value, choice, List.of(test), at);
    }
    Node result = results.isEmpty() ? new Node(TRUE, at) : sequence(results, at);
    return new Node(IF, at, test, result, others);
  }

  private Node selection(Datum key, List<Datum> clauses, Position at) {
    List<List<Constant>> arms = new ArrayList<>();
    List<Node> branches = new ArrayList<>();
    Type type = null;
    for (; !clauses.isEmpty() && !isElse(clauses); clauses = rest(clauses)) {
      List<Constant> data = new ArrayList<>();
      for (Datum datum : items(first(items(first(clauses))))) {
        Constant constant = literal(datum);
        require(type == null || type == constant.type(), "a case has data of two types");
        type = constant.type();
        require(type == Type.Base.INT || type == Type.Base.CHR, "a case datum is no Int or Chr");
        data.add(constant);
      }
      arms.add(List.copyOf(data));
      branches.add(sequence(rest(items(first(clauses))), at));
    }
    branches.add(otherwise(clauses, at));
    return new Node(new Head.Case(List.copyOf(arms)), at, expand(key)).add(branches);
  }

  private boolean isElse(List<Datum> clauses) {
    return scope.keyword(first(clauses)).equals("else");
  }

  /** The term of an else clause that is left alone, or of no clause. */
  private Node otherwise(List<Datum> clauses, Position at) {
    require(clauses.size() <= 1, "else is not the last clause");
    return clauses.isEmpty() ? unspecified(at) : sequence(rest(items(first(clauses))), at);
  }

  private Node body(List<Datum> data, Position at) {
    int count = 0;
    while (count < data.size() && !Definition.isKeyword(scope.keyword(data.get(count)))) {
      count++;
    }
    return count == data.size()
        ? sequence(data, at)
        : then(data.subList(0, count), definitions(data.subList(count, data.size()), at), at);
  }

  /** A body that starts with a definition. */
  private Node definitions(List<Datum> data, Position at) {
    List<Definition> run = new ArrayList<>();
    List<Datum> names = new ArrayList<>();
    while (run.size() < data.size() && definesProcedure(data.get(run.size()))) {
      run.add(Definition.of(data.get(run.size())));
      names.add(run.get(names.size()).name());
    }
    if (!run.isEmpty()) {
      return letrec(names, i -> value(run.get(i)), data.subList(run.size(), data.size()), at);
    }
    Definition definition = Definition.of(first(data));
    Node lambda = procedure(List.of(definition.name()), rest(data), at);
    return new Node(COMBINATION, at, lambda, value(definition));
  }

  private boolean definesProcedure(Datum datum) {
    if (!Definition.isKeyword(scope.keyword(datum))) {
      return false;
    }
    Definition definition = Definition.of(datum);
    return definition.parameters() != null
        || scope.keyword(first(definition.body())).equals("lambda");
  }

  private Node sequence(List<Datum> data, Position at) {
    require(!data.isEmpty(), "an expression is missing");
    return data.size() == 1 ? expand(first(data)) : new Node(BEGIN, at).add(expandAll(data));
  }

  /** The commands, if there are any, and then the last term. */
  private Node then(List<Datum> commands, Node last, Position at) {
    return commands.isEmpty() ? last : new Node(BEGIN, at).add(expandAll(commands)).add(last);
  }

  private List<Node> expandAll(List<Datum> data) {
    List<Node> terms = new ArrayList<>(data.size());
    for (Datum datum : data) {
      terms.add(expand(datum));
    }
    return terms;
  }

  private static Node unspecified(Position at) {
    return new Node(UNSPECIFIED, at);
  }
}
