package precert.checker.prescheme.expand;

import static precert.checker.prescheme.term.Constant.UNSPECIFIED;
import static precert.checker.prescheme.term.Head.Form.COMBINATION;
import static precert.checker.prescheme.term.Head.Form.IF;
import static precert.checker.prescheme.term.Variable.Kind.PARAMETER;
import static precert.checker.prescheme.term.Variable.Kind.PROCEDURE;
import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;
import precert.checker.text.Position;

/** Expands one top-level form or one use of a template, by docs/format/expansion.md. */
final class Expander {
  private static final String ONCE = "a template must use each parameter exactly once";

  private final Standard standard;
  private final Scope scope;
  private final boolean inTemplate;

  /** The term for which each parameter of the template stands. */
  private final Map<Variable, Term> operands = new HashMap<>();

  private final Map<Variable, List<Variable>> logs = new HashMap<>();

  /** The position of the nodes being made. Within a template it stays that of the use. */
  private Position at;

  Expander(Standard standard, Scope scope, Position at) {
    this(standard, scope, at, false);
  }

  private Expander(Standard standard, Scope scope, Position at, boolean inTemplate) {
    this.standard = standard;
    this.scope = scope;
    this.at = at;
    this.inTemplate = inTemplate;
  }

  /** The term of a template, into which the operands are moved. */
  static Term instantiate(Standard standard, Definition template, List<Term> terms, Position at) {
    Expander expander = new Expander(standard, standard.prelude.topLevel(), at, true);
    List<Variable> parameters = variables(template.parameters(), PARAMETER);
    List<Variable> used = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      expander.operands.put(parameters.get(i), terms.get(i));
      expander.logReferences(parameters.get(i), used);
    }
    Datum text = template.form().sized(3, 3).get(2);
    Term term = expander.scope.with(parameters, () -> expander.expand(text));
    require(expander.operands.isEmpty() && used.size() == parameters.size(), ONCE);
    return term;
  }

  /** From now on, each reference to the variable adds it to the log. */
  void logReferences(Variable variable, List<Variable> log) {
    logs.put(variable, log);
  }

  /** The term that a definition gives its variable. */
  Term value(Definition definition) {
    Datum form = definition.form();
    return definition.isProcedure()
        ? positioned(form, () -> procedure(definition.parameters(), form.from(2)))
        : expand(form.get(2));
  }

  Term expand(Datum datum) {
    return positioned(datum, () -> datum instanceof Datum.Form ? form(datum) : atom(datum));
  }

  private Term positioned(Datum datum, Supplier<Term> expansion) {
    Position outer = at;
    at = inTemplate ? at : datum.position();
    try {
      standard.expansions.spend(1);
      return expansion.get();
    } catch (Rejection rejection) {
      throw rejection.at(at);
    } finally {
      at = outer;
    }
  }

  private Term form(Datum form) {
    Keyword keyword = scope.keyword(form);
    if (keyword == null) {
      return call(form.get(0), expandAll(form.from(1)));
    }
    return switch (keyword) {
      case QUOTE -> literal(form.sized(2, 2).get(1));
      case LAMBDA -> procedure(form.get(1).names(), form.from(2));
      case IF ->
          make(IF, expand(form.sized(3, 4).get(1)), expand(form.get(2)), optional(form.from(3)));
      case SET -> assignment(form.get(1).name(), form.sized(3, 3).get(2));
      case BEGIN -> sequence(form.from(1));
      case LET ->
          form.get(1) instanceof Datum.Name name
              ? namedLet(name.text(), form.get(2), form.from(3))
              : plainLet(form.get(1), form.from(2));
      case LET_STAR -> letStar(form.get(1), form.from(2));
      case LETREC -> letrec(form.get(1), form.from(2));
      case DO -> iteration(form.get(1), form.get(2), form.from(3));
      case AND -> form.size() == 1 ? make(Constant.TRUE) : and(form.from(1));
      case OR -> form.size() == 1 ? make(Constant.FALSE) : or(form.from(1));
      case WHEN -> make(IF, expand(form.get(1)), sequence(form.from(2)), make(UNSPECIFIED));
      case UNLESS -> make(IF, expand(form.get(1)), make(UNSPECIFIED), sequence(form.from(2)));
      case COND -> cond(form.from(1));
      case CASE -> selection(form.get(1), form.from(2));
      case RECEIVE -> receive(expand(form.get(2)), procedure(form.get(1).names(), form.from(3)));
      case CALL_WITH_VALUES ->
          receive(make(COMBINATION, expand(form.sized(3, 3).get(1))), expand(form.get(2)));
      case GOTO -> form(form.from(1));
      case DEFINE, DEFINE_RECORD_TYPE, ELSE, ARROW ->
          throw new Rejection(form.get(0).name() + " cannot head a term");
    };
  }

  private Term atom(Datum atom) {
    if (!(atom instanceof Datum.Name)) {
      return literal(atom);
    }
    Variable variable = scope.variable(atom.name());
    if (variable == null) {
      return standard.value(atom.name(), scope, at);
    } else if (logs.containsKey(variable)) {
      logs.get(variable).add(variable);
    }
    // An operand is moved, and not copied, so it can be had only once.
    Term operand = operands.remove(variable);
    return operand != null ? operand : make(variable);
  }

  private Term literal(Datum datum) {
    if (datum instanceof Datum.Str string) {
      return make(new Head.Literal(string.text()));
    } else if (datum instanceof Datum.Bool bool) {
      return make(bool.value() ? Constant.TRUE : Constant.FALSE);
    }
    return make(integerOrCharacter(datum, "a literal is needed"));
  }

  private static Constant integerOrCharacter(Datum datum, String fault) {
    if (datum instanceof Datum.Int integer) {
      return Constant.integer(integer.value());
    } else if (datum instanceof Datum.Chr character) {
      return new Constant(Type.Base.CHR, character.code());
    }
    throw new Rejection(fault);
  }

  private Term call(Datum operator, List<Term> terms) {
    return operator instanceof Datum.Name && standard.isProcedure(operator.name(), scope)
        ? standard.call(operator.name(), terms, at)
        : make(COMBINATION, expand(operator)).add(terms);
  }

  private Term assignment(String name, Datum value) {
    Variable variable = scope.variable(name);
    if (variable == null || !variable.isDefined()) {
      throw new Rejection(name + " is not a defined variable");
    }
    variable.makeMutable();
    return make(new Head.Assignment(variable), expand(value));
  }

  private Term procedure(List<String> names, Datum body) {
    List<Variable> parameters = variables(names, PARAMETER);
    return scope.with(parameters, () -> make(new Head.Lambda(parameters), body(body)));
  }

  private Term body(Datum body) {
    boolean defines = body.items().stream().anyMatch(it -> scope.keyword(it) == Keyword.DEFINE);
    return defines ? Body.expand(body, this, scope) : sequence(body);
  }

  private Term plainLet(Datum bindings, Datum body) {
    List<Term> values = expandAll(bindings.column(1, 2));
    return make(COMBINATION, procedure(bindings.column(0, 2).names(), body)).add(values);
  }

  private Term namedLet(String label, Datum bindings, Datum body) {
    List<Term> initial = expandAll(bindings.column(1, 2));
    Variable name = new Variable(label, PROCEDURE);
    Term lambda = scope.with(List.of(name), () -> procedure(bindings.column(0, 2).names(), body));
    return loop(name, lambda, initial);
  }

  private Term letStar(Datum bindings, Datum body) {
    if (bindings.size() == 0) {
      return body(body);
    }
    Term value = expand(bindings.get(0).sized(2, 2).get(1));
    List<Variable> bound = List.of(new Variable(bindings.get(0).get(0).name(), PARAMETER));
    return let(bound, scope.with(bound, () -> letStar(bindings.from(1), body)), List.of(value));
  }

  private Term letrec(Datum bindings, Datum body) {
    List<Variable> names = variables(bindings.column(0, 2).names(), PROCEDURE);
    return scope.with(
        names,
        () -> {
          Term letrec = make(Head.Form.LETREC);
          for (int i = 0; i < names.size(); i++) {
            letrec.add(binding(names.get(i), expand(bindings.get(i).get(1))));
          }
          return letrec.add(body(body));
        });
  }

  static Term binding(Variable name, Term value) {
    require(value.head() instanceof Head.Lambda, "a letrec binds only lambdas");
    return value.named(name);
  }

  private Term iteration(Datum bindings, Datum end, Datum commands) {
    List<Term> initial = expandAll(bindings.column(1, 3));
    List<Variable> parameters = variables(bindings.column(0, 3).names(), PARAMETER);
    Variable name = Variable.temporary(PROCEDURE);
    Term body = scope.with(parameters, () -> round(name, bindings, end, commands));
    return loop(name, make(new Head.Lambda(parameters), body), initial);
  }

  /** One round of a {@code do}. */
  private Term round(Variable name, Datum bindings, Datum end, Datum commands) {
    Term again = make(COMBINATION, make(name));
    for (Datum binding : bindings.items()) {
      again.add(binding.size() == 3 ? expand(binding.get(2)) : atom(binding.get(0)));
    }
    List<Term> repeated = expandAll(commands);
    repeated.add(again);
    return make(IF, expand(end.get(0)), optional(end.from(1)), sequence(repeated));
  }

  private Term loop(Variable name, Term lambda, List<Term> initial) {
    return make(Head.Form.LETREC, lambda.named(name), make(COMBINATION, make(name)).add(initial));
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
    if (scope.keyword(results) == Keyword.ARROW) {
      Variable t = Variable.temporary(PARAMETER);
      Term call = call(results.sized(2, 2).get(1), List.of(make(t)));
      return let(List.of(t), make(IF, make(t), call, others), List.of(test));
    }
    return make(IF, test, results.size() == 0 ? make(Constant.TRUE) : sequence(results), others);
  }

  private Term selection(Datum key, Datum clauses) {
    List<List<Constant>> arms = new ArrayList<>();
    List<Term> branches = new ArrayList<>();
    for (; !isDefault(clauses); clauses = clauses.from(1)) {
      List<Datum> data = clauses.get(0).get(0).items();
      standard.expansions.spend(data.size());
      arms.add(data.stream().map(k -> integerOrCharacter(k, "a datum is no Int or Chr")).toList());
      branches.add(sequence(clauses.get(0).from(1)));
    }
    long types = arms.stream().flatMap(List::stream).map(Constant::type).distinct().count();
    require(types <= 1, "a case has data of two types");
    branches.add(otherwise(clauses));
    return make(new Head.Case(List.copyOf(arms)), expand(key)).add(branches);
  }

  private boolean isDefault(Datum clauses) {
    return clauses.size() == 0 || scope.keyword(clauses.get(0)) == Keyword.ELSE;
  }

  private Term otherwise(Datum clauses) {
    require(clauses.size() <= 1, "else is not the last clause");
    return clauses.size() == 0 ? make(UNSPECIFIED) : sequence(clauses.get(0).from(1));
  }

  /** Applies a lambda to the results of a term. */
  private Term receive(Term results, Term consumer) {
    require(consumer.head() instanceof Head.Lambda, "only a lambda can take several results");
    int count = consumer.bound().size();
    Term call = make(COMBINATION, consumer);
    if (count == 1) {
      return call.add(results);
    }
    Variable t = Variable.temporary(PARAMETER);
    for (int k = 0; k < count; k++) {
      call.add(
          make(
              Primitive.RESULT, make(t), make(Constant.integer(count)), make(Constant.integer(k))));
    }
    return let(List.of(t), call, List.of(results));
  }

  private Term optional(Datum data) {
    return data.size() == 0 ? make(UNSPECIFIED) : sequence(data);
  }

  private Term sequence(Datum data) {
    require(data.size() > 0, "an expression is missing");
    return sequence(expandAll(data));
  }

  /** The single term, or their {@code begin}. */
  Term sequence(List<Term> terms) {
    return terms.size() == 1 ? terms.get(0) : make(Head.Form.BEGIN).add(terms);
  }

  private List<Term> expandAll(Datum data) {
    List<Term> terms = new ArrayList<>(data.size());
    for (Datum datum : data.items()) {
      terms.add(expand(datum));
    }
    return terms;
  }

  static List<Variable> variables(List<String> names, Variable.Kind kind) {
    return names.stream().map(name -> new Variable(name, kind)).toList();
  }

  Term let(List<Variable> parameters, Term body, List<Term> values) {
    return Term.let(parameters, body, values, at);
  }

  Term make(Head head, Term... children) {
    return new Term(head, at, children);
  }
}
