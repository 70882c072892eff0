package precert.checker.term;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.term.Head.Form.COMBINATION;
import static precert.checker.term.Head.Form.IF;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import precert.checker.refusal.Rejection;
import precert.checker.term.Variable.Kind;
import precert.checker.text.Datum;
import precert.checker.text.Position;

/** Expands one top-level form or one use of a template, by the tables of docs/expansion.md. */
final class Expander {
  private final Standard standard;
  private final Scope scope;

  /** The term for which each parameter of the template stands. */
  private final Map<Variable, Term> operands = new HashMap<>();

  /** The position of the nodes being made. Within a template it stays that of the use. */
  private Position at;

  private boolean inTemplate;

  Expander(Standard standard, Scope scope, Position at) {
    this.standard = standard;
    this.scope = scope;
    this.at = at;
  }

  Term template(Definition template, List<Term> terms) {
    inTemplate = true;
    Parts parameters = template.parameters();
    return scope.bind(
        parameters == null ? List.of() : parameters.names(),
        Kind.PARAMETER,
        variables -> {
          variables.forEach(variable -> operands.put(variable, terms.get(operands.size())));
          return expand(template.body().get(0));
        });
  }

  /** The term that a definition gives its variable. */
  Term value(Definition definition) {
    Parts parameters = definition.parameters();
    return parameters == null
        ? expand(definition.body().get(0))
        : within(definition.form(), form -> procedure(parameters, definition.body()));
  }

  Term expand(Datum datum) {
    return within(datum, datum instanceof Datum.Form ? this::form : this::atom);
  }

  private Term within(Datum datum, Function<Datum, Term> expansion) {
    Position outer = at;
    at = inTemplate ? at : datum.position();
    try {
      return expansion.apply(datum);
    } catch (Rejection rejection) {
      throw rejection.at(at.toString());
    } finally {
      at = outer;
    }
  }

  private Term form(Datum form) {
    Parts parts = Parts.of(form).from(1);
    return switch (scope.keyword(form)) {
      case "" -> call(form.items().get(0), expandAll(parts));
      case "quote" -> make(literal(parts.sized(1, 1).get(0)));
      case "lambda" -> procedure(parts.list(0), parts.from(1));
      case "if" ->
          make(IF, expand(parts.sized(2, 3).get(0)), expand(parts.get(1)), optional(parts.from(2)));
      case "set!" -> assignment(parts.get(0).name(), parts.sized(2, 2).get(1));
      case "begin" -> sequence(parts);
      case "let" -> parts.get(0) instanceof Datum.Name ? namedLet(parts) : let(parts);
      case "let*" -> letStar(parts.list(0), parts.from(1));
      case "letrec" -> {
        Parts names = parts.list(0).column(0, 2);
        yield letrec(names.names(), i -> expand(parts.list(0).list(i).get(1)), parts.from(1));
      }
      case "do" -> iteration(parts.list(0), parts.list(1), parts.from(2));
      case "and" -> parts.isEmpty() ? make(Constant.TRUE) : and(parts);
      case "or" -> parts.isEmpty() ? make(Constant.FALSE) : or(parts);
      case "when" -> make(IF, expand(parts.get(0)), sequence(parts.from(1)), unspecified());
      case "unless" -> make(IF, expand(parts.get(0)), unspecified(), sequence(parts.from(1)));
      case "cond" -> cond(parts);
      case "case" -> selection(parts.get(0), parts.from(1));
      case "goto" -> form(new Datum.Form(parts.data(), at));
      default -> throw new Rejection(form.word() + " cannot head an expression");
    };
  }

  private Term atom(Datum atom) {
    if (!(atom instanceof Datum.Name)) {
      return make(literal(atom));
    }
    Variable variable = scope.variable(atom.name());
    return variable == null
        ? standard.value(atom.name(), scope, at)
        : operands.getOrDefault(variable, make(variable));
  }

  private static Head literal(Datum datum) {
    if (datum instanceof Datum.Int integer) {
      return Constant.integer(integer.value());
    } else if (datum instanceof Datum.Chr character) {
      return new Constant(Type.Base.CHR, character.code());
    } else if (datum instanceof Datum.Bool bool) {
      return bool.value() ? Constant.TRUE : Constant.FALSE;
    } else if (datum instanceof Datum.Str string) {
      return new Head.Text(string.text());
    }
    throw new Rejection("a literal is needed");
  }

  private Term call(Datum operator, List<Term> terms) {
    return operator instanceof Datum.Name && standard.isProcedure(operator.name(), scope)
        ? standard.call(operator.name(), terms, at)
        : make(COMBINATION, expand(operator)).add(terms);
  }

  private Term assignment(String name, Datum value) {
    Variable variable = scope.variable(name);
    if (variable == null || variable.kind != Kind.MUTABLE) {
      throw new Rejection(name + " is not a mutable variable");
    }
    return make(new Head.Assignment(variable), expand(value));
  }

  private Term lambda(List<String> names, Supplier<Term> body) {
    return scope.bind(names, Kind.PARAMETER, bound -> make(new Head.Lambda(bound), body.get()));
  }

  private Term procedure(Parts parameters, Parts body) {
    return lambda(parameters.names(), () -> body(body));
  }

  private Term let(Parts parts) {
    Term lambda = procedure(parts.list(0).column(0, 2), parts.from(1));
    return make(COMBINATION, lambda).add(expandAll(parts.list(0).column(1, 2)));
  }

  private Term letStar(Parts bindings, Parts body) {
    if (bindings.isEmpty()) {
      return body(body);
    }
    Parts binding = bindings.list(0).sized(2, 2);
    Term lambda = lambda(List.of(binding.get(0).name()), () -> letStar(bindings.from(1), body));
    return make(COMBINATION, lambda, expand(binding.get(1)));
  }

  private Term namedLet(Parts parts) {
    List<Term> initial = expandAll(parts.list(1).column(1, 2));
    return scope.bind(
        List.of(parts.get(0).name()),
        Kind.PROCEDURE,
        name -> loop(name.get(0), procedure(parts.list(1).column(0, 2), parts.from(2)), initial));
  }

  private Term iteration(Parts bindings, Parts end, Parts commands) {
    Variable name = new Variable("t", Kind.PROCEDURE);
    Supplier<Term> body =
        () -> {
          Term again = make(COMBINATION, make(name));
          for (Datum binding : bindings.data()) {
            Parts parts = Parts.of(binding);
            again.add(parts.size() == 3 ? expand(parts.get(2)) : atom(parts.get(0)));
          }
          return make(IF, expand(end.get(0)), optional(end.from(1)), then(commands, again));
        };
    return loop(
        name, lambda(bindings.column(0, 3).names(), body), expandAll(bindings.column(1, 3)));
  }

  private Term loop(Variable name, Term lambda, List<Term> initial) {
    return make(Head.Form.LETREC, lambda.named(name), make(COMBINATION, make(name)).add(initial));
  }

  private Term letrec(List<String> names, IntFunction<Term> values, Parts body) {
    return scope.bind(
        names,
        Kind.PROCEDURE,
        variables -> {
          Term letrec = make(Head.Form.LETREC);
          for (Variable variable : variables) {
            Term value = values.apply(letrec.size());
            require(value.head() instanceof Head.Lambda, "a letrec binds only lambdas");
            letrec.add(value.named(variable));
          }
          return letrec.add(body(body));
        });
  }

  private Term and(Parts tests) {
    Term test = expand(tests.get(0));
    return tests.size() == 1 ? test : make(IF, test, and(tests.from(1)), make(Constant.FALSE));
  }

  private Term or(Parts tests) {
    Term test = expand(tests.get(0));
    return tests.size() == 1 ? test : make(IF, test, make(Constant.TRUE), or(tests.from(1)));
  }

  private Term cond(Parts clauses) {
    if (isDefault(clauses)) {
      return otherwise(clauses);
    }
    Term test = expand(clauses.list(0).get(0));
    Parts results = clauses.list(0).from(1);
    Term others = cond(clauses.from(1));
    if (scope.keyword(new Datum.Form(results.data(), at)).equals("=>")) {
      Variable t = new Variable("t", Kind.PARAMETER);
      Term call = call(results.sized(2, 2).get(1), List.of(make(t)));
      return Term.let(List.of(t), make(IF, make(t), call, others), List.of(test), at);
    }
    return make(IF, test, results.isEmpty() ? make(Constant.TRUE) : sequence(results), others);
  }

  private Term selection(Datum key, Parts clauses) {
    List<List<Constant>> arms = new ArrayList<>();
    List<Term> branches = new ArrayList<>();
    for (; !isDefault(clauses); clauses = clauses.from(1)) {
      arms.add(clauses.list(0).get(0).items().stream().map(Expander::caseDatum).toList());
      branches.add(sequence(clauses.list(0).from(1)));
    }
    long types = arms.stream().flatMap(List::stream).map(Constant::type).distinct().count();
    require(types <= 1, "a case has data of two types");
    return make(new Head.Case(List.copyOf(arms)), expand(key))
        .add(branches)
        .add(otherwise(clauses));
  }

  private static Constant caseDatum(Datum datum) {
    require(datum instanceof Datum.Int || datum instanceof Datum.Chr, "a datum is no Int or Chr");
    return (Constant) literal(datum);
  }

  private boolean isDefault(Parts clauses) {
    return clauses.isEmpty() || scope.keyword(clauses.get(0)).equals("else");
  }

  private Term otherwise(Parts clauses) {
    require(clauses.size() <= 1, "else is not the last clause");
    return clauses.isEmpty() ? unspecified() : sequence(clauses.list(0).from(1));
  }

  private Term body(Parts body) {
    int count = 0;
    while (count < body.size() && !scope.keyword(body.get(count)).equals("define")) {
      count++;
    }
    Parts commands = new Parts(body.data().subList(0, count));
    return count == body.size() ? sequence(body) : then(commands, definitions(body.from(count)));
  }

  /** A body that starts with a definition. */
  private Term definitions(Parts body) {
    List<Definition> run =
        body.data().stream()
            .takeWhile(datum -> scope.keyword(datum).equals("define"))
            .map(Definition::of)
            .takeWhile(
                d -> d.parameters() != null || scope.keyword(d.body().get(0)).equals("lambda"))
            .toList();
    if (!run.isEmpty()) {
      List<String> names = run.stream().map(Definition::name).toList();
      return letrec(names, i -> value(run.get(i)), body.from(run.size()));
    }
    Definition definition = Definition.of(body.get(0));
    Term lambda = lambda(List.of(definition.name()), () -> body(body.from(1)));
    return make(COMBINATION, lambda, value(definition));
  }

  private Term sequence(Parts data) {
    require(!data.isEmpty(), "an expression is missing");
    return data.size() == 1 ? expand(data.get(0)) : make(Head.Form.BEGIN).add(expandAll(data));
  }

  private Term optional(Parts data) {
    return data.isEmpty() ? unspecified() : sequence(data);
  }

  /** The commands, if there are any, and then the last term. */
  private Term then(Parts commands, Term last) {
    return commands.isEmpty() ? last : make(Head.Form.BEGIN).add(expandAll(commands)).add(last);
  }

  private List<Term> expandAll(Parts parts) {
    List<Term> terms = new ArrayList<>(parts.size());
    parts.data().forEach(datum -> terms.add(expand(datum)));
    return terms;
  }

  private Term unspecified() {
    return make(Constant.UNSPECIFIED);
  }

  private Term make(Head head, Term... children) {
    return new Term(head, at, children);
  }
}
