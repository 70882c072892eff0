package precert.checker.prescheme.expand;

import static precert.checker.prescheme.term.Constant.UNSPECIFIED;
import static precert.checker.prescheme.term.Head.Form.COMBINATION;
import static precert.checker.prescheme.term.Head.Form.IF;
import static precert.checker.prescheme.term.Variable.Kind.PROCEDURE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;
import precert.checker.prescheme.term.Variable.Kind;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;
import precert.checker.text.Position;

/**
 * Expands one top-level form or one use of a template, by the tables of docs/format/expansion.md.
 */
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
    List<Variable> parameters = scope.enter(template.parameters(), Kind.PARAMETER);
    parameters.forEach(parameter -> operands.put(parameter, terms.get(operands.size())));
    return expand(template.form().get(2));
  }

  /** The term that a definition gives its variable. */
  Term value(Definition definition) {
    return definition.isProcedure()
        ? within(definition.form(), form -> procedure(definition.parameters(), form.from(2)))
        : expand(definition.form().get(2));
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
    return switch (scope.keyword(form)) {
      case "quote" -> literal(form.sized(2, 2).get(1));
      case "lambda" -> procedure(form.get(1).names(), form.from(2));
      case "if" ->
          make(IF, expand(form.sized(3, 4).get(1)), expand(form.get(2)), optional(form.from(3)));
      case "set!" -> assignment(form.get(1).name(), form.sized(3, 3).get(2));
      case "begin" -> sequence(form.from(1));
      case "let" -> let(form);
      case "let*" -> letStar(form.get(1), form.from(2));
      case "letrec" ->
          letrec(
              form.get(1).column(0, 2).names(),
              i -> expand(form.get(1).get(i).get(1)),
              form.from(2));
      case "do" -> iteration(form.get(1), form.get(2), form.from(3));
      case "and" -> form.size() == 1 ? make(Constant.TRUE) : and(form.from(1));
      case "or" -> form.size() == 1 ? make(Constant.FALSE) : or(form.from(1));
      case "when" -> make(IF, expand(form.get(1)), sequence(form.from(2)), make(UNSPECIFIED));
      case "unless" -> make(IF, expand(form.get(1)), make(UNSPECIFIED), sequence(form.from(2)));
      case "cond" -> cond(form.from(1));
      case "case" -> selection(form.get(1), form.from(2));
      case "goto" -> form(form.from(1));
      case "define", "else", "=>" -> throw new Rejection(form.word() + " cannot head a term");
      default -> call(form.get(0), expandAll(form.from(1)));
    };
  }

  private Term atom(Datum atom) {
    if (!(atom instanceof Datum.Name)) {
      return literal(atom);
    }
    Variable variable = scope.variable(atom.name());
    return variable == null
        ? standard.value(atom.name(), scope, at)
        : operands.getOrDefault(variable, make(variable));
  }

  private Term literal(Datum datum) {
    if (datum instanceof Datum.Str string) {
      Term literal = make(new Constant(Type.Base.STRING, Term.UNNUMBERED));
      literal.text = string.text();
      return literal;
    } else if (datum instanceof Datum.Bool bool) {
      return make(bool.value() ? Constant.TRUE : Constant.FALSE);
    }
    return make(integerOrCharacter(datum, "a literal is needed"));
  }

  private static Constant integerOrCharacter(Datum datum, String fault) {
    if (datum instanceof Datum.Int integer) {
      return Constant.integer(integer.value());
    }
    Rejection.require(datum instanceof Datum.Chr, fault);
    return new Constant(Type.Base.CHR, ((Datum.Chr) datum).code());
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

  private Term procedure(List<String> parameters, Datum body) {
    return scope.leave(make(new Head.Lambda(scope.enter(parameters, Kind.PARAMETER)), body(body)));
  }

  /** A {@code let}, with a name or without. */
  private Term let(Datum form) {
    boolean named = form.get(1) instanceof Datum.Name;
    Datum rest = form.from(named ? 2 : 1);
    List<Term> initial = expandAll(rest.get(0).column(1, 2));
    List<Variable> name = scope.enter(named ? List.of(form.get(1).name()) : List.of(), PROCEDURE);
    Term lambda = scope.leave(procedure(rest.get(0).column(0, 2).names(), rest.from(1)));
    return named ? loop(name.get(0), lambda, initial) : make(COMBINATION, lambda).add(initial);
  }

  private Term letStar(Datum bindings, Datum body) {
    if (bindings.size() == 0) {
      return body(body);
    }
    Term value = expand(bindings.get(0).sized(2, 2).get(1));
    List<Variable> bound = scope.enter(List.of(bindings.get(0).get(0).name()), Kind.PARAMETER);
    return scope.leave(Term.let(bound, letStar(bindings.from(1), body), List.of(value), at));
  }

  private Term iteration(Datum bindings, Datum end, Datum commands) {
    List<Term> initial = expandAll(bindings.column(1, 3));
    Head lambda = new Head.Lambda(scope.enter(bindings.column(0, 3).names(), Kind.PARAMETER));
    Variable name = new Variable("t", PROCEDURE);
    Term again = make(COMBINATION, make(name));
    bindings.items().forEach(it -> again.add(it.size() == 3 ? expand(it.get(2)) : atom(it.get(0))));
    Term body = make(IF, expand(end.get(0)), optional(end.from(1)), then(commands.items(), again));
    return scope.leave(loop(name, make(lambda, body), initial));
  }

  private Term loop(Variable name, Term lambda, List<Term> initial) {
    return make(Head.Form.LETREC, lambda.named(name), make(COMBINATION, make(name)).add(initial));
  }

  private Term letrec(List<String> names, IntFunction<Term> values, Datum body) {
    Term letrec = make(Head.Form.LETREC);
    for (Variable variable : scope.enter(names, PROCEDURE)) {
      Term value = values.apply(letrec.size);
      Rejection.require(value.head instanceof Head.Lambda, "a letrec binds only lambdas");
      letrec.add(value.named(variable));
    }
    return scope.leave(letrec.add(body(body)));
  }

  private Term and(Datum tests) {
    Term test = expand(tests.get(0));
    return tests.size() == 1 ? test : make(IF, test, and(tests.from(1)), make(Constant.FALSE));
  }

  private Term or(Datum tests) {
    Term test = expand(tests.get(0));
    return tests.size() == 1 ? test : make(IF, test, make(Constant.TRUE), or(tests.from(1)));
  }

  private Term cond(Datum clauses) {
    if (isDefault(clauses)) {
      return otherwise(clauses);
    }
    Term test = expand(clauses.get(0).get(0));
    Datum results = clauses.get(0).from(1);
    Term others = cond(clauses.from(1));
    if (scope.keyword(results).equals("=>")) {
      List<Variable> t = Variable.temporaries(1);
      Term call = call(results.sized(2, 2).get(1), Term.references(t, at));
      return Term.let(t, make(IF, make(t.get(0)), call, others), List.of(test), at);
    }
    return make(IF, test, results.size() == 0 ? make(Constant.TRUE) : sequence(results), others);
  }

  private Term selection(Datum key, Datum clauses) {
    List<List<Constant>> arms = new ArrayList<>();
    List<Term> branches = new ArrayList<>();
    for (; !isDefault(clauses); clauses = clauses.from(1)) {
      List<Datum> data = clauses.get(0).get(0).items();
      arms.add(data.stream().map(k -> integerOrCharacter(k, "a datum is no Int or Chr")).toList());
      branches.add(sequence(clauses.get(0).from(1)));
    }
    long types = arms.stream().flatMap(List::stream).map(Constant::type).distinct().count();
    Rejection.require(types <= 1, "a case has data of two types");
    branches.add(otherwise(clauses));
    return make(new Head.Case(List.copyOf(arms)), expand(key)).add(branches);
  }

  private boolean isDefault(Datum clauses) {
    return clauses.size() == 0 || scope.keyword(clauses.get(0)).equals("else");
  }

  private Term otherwise(Datum clauses) {
    Rejection.require(clauses.size() <= 1, "else is not the last clause");
    return clauses.size() == 0 ? make(UNSPECIFIED) : sequence(clauses.get(0).from(1));
  }

  private Term body(Datum body) {
    List<Datum> commands = body.items().stream().takeWhile(datum -> !isDefinition(datum)).toList();
    Datum rest = body.from(commands.size());
    return rest.size() == 0 ? sequence(body) : then(commands, definitions(rest));
  }

  /** A body that starts with a definition. */
  private Term definitions(Datum body) {
    List<Definition> run =
        body.items().stream().takeWhile(this::definesProcedure).map(Definition::of).toList();
    if (!run.isEmpty()) {
      List<String> names = run.stream().map(Definition::name).toList();
      return letrec(names, i -> value(run.get(i)), body.from(run.size()));
    }
    Definition first = Definition.of(body.get(0));
    return make(COMBINATION, procedure(List.of(first.name()), body.from(1)), value(first));
  }

  private boolean isDefinition(Datum datum) {
    return scope.keyword(datum).equals("define");
  }

  private boolean definesProcedure(Datum datum) {
    return isDefinition(datum)
        && (datum.get(1) instanceof Datum.Form || scope.keyword(datum.get(2)).equals("lambda"));
  }

  private Term sequence(Datum data) {
    Rejection.require(data.size() > 0, "an expression is missing");
    return data.size() == 1 ? expand(data.get(0)) : make(Head.Form.BEGIN).add(expandAll(data));
  }

  private Term optional(Datum data) {
    return data.size() == 0 ? make(UNSPECIFIED) : sequence(data);
  }

  /** The commands, if there are any, and then the last term. */
  private Term then(List<Datum> commands, Term last) {
    Term begin = make(Head.Form.BEGIN);
    commands.forEach(command -> begin.add(expand(command)));
    return commands.isEmpty() ? last : begin.add(last);
  }

  private List<Term> expandAll(Datum data) {
    List<Term> terms = new ArrayList<>(data.size());
    data.items().forEach(datum -> terms.add(expand(datum)));
    return terms;
  }

  private Term make(Head head, Term... children) {
    return new Term(head, at, children);
  }
}
