package precert.compiler.prescheme.expand;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Title;
import precert.compiler.prescheme.term.Variable;
import precert.compiler.prescheme.term.Variable.Kind;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Form;
import precert.grammar.prescheme.Datum.Name;

/** Expands one form that binds names. */
final class BindingForms {
  private final Expressions in;
  private final Scope scope;
  private final Keyword keyword;
  private final Position at;

  BindingForms(Expressions in, Keyword keyword, Position at) {
    this.in = in;
    this.scope = in.scope;
    this.keyword = keyword;
    this.at = at;
  }

  Term expand(Form form) {
    in.atLeast(form, 3, keyword);
    return switch (keyword) {
      case LAMBDA -> lambda(anonymous(), in.atLeast(form.get(1), 0, keyword).items(), form, 2);
      case LET -> form.get(1) instanceof Name name ? namedLet(name, form) : let(form);
      case LET_STAR -> letStar(bindings(form.get(1), 2), 0, form);
      case LETREC -> letrec(form);
      case RECEIVE -> receive(in.atLeast(form, 4, keyword));
      case CALL_WITH_VALUES -> callWithValues(in.sized(form, 3, 3, keyword));
      default -> loop(form);
    };
  }

  /** A lambda whose body is the form's items from an index on. */
  Lambda lambda(Title title, List<Datum> names, Form form, int bodyStart) {
    List<Variable> parameters = variables(names, Kind.PARAMETER);
    String outer = in.procedure;
    in.procedure = title.name();
    Term body = bodyWith(parameters, form, bodyStart);
    in.procedure = outer;
    return new Lambda(at, title, parameters, body);
  }

  /** Expands a value that is given a name, which a lambda then goes by. */
  Term named(Title title, Datum value) {
    if (scope.head(value) != Keyword.LAMBDA) {
      return in.expand(value);
    }
    String outer = in.procedure;
    in.procedure = title.name();
    Term term = in.expand(value);
    in.procedure = outer;
    if (term instanceof Lambda lambda) {
      lambda.entitle(title);
    }
    return term;
  }

  private Term let(Form form) {
    List<Form> bindings = bindings(form.get(1), 2);
    List<Variable> variables = variables(names(bindings), Kind.PARAMETER);
    List<Term> values = values(bindings);
    return Combination.let(at, variables, bodyWith(variables, form, 2), values);
  }

  private Term letStar(List<Form> bindings, int index, Form form) {
    if (index == bindings.size()) {
      return body(form, 2);
    }
    List<Form> first = bindings.subList(index, index + 1);
    List<Variable> variables = variables(names(first), Kind.PARAMETER);
    List<Term> values = values(first);
    scope.bind(variables);
    Term rest = letStar(bindings, index + 1, form);
    scope.unbind(1);
    return Combination.let(at, variables, rest, values);
  }

  private Term namedLet(Name name, Form form) {
    List<Form> bindings = bindings(in.atLeast(form, 4, keyword).get(2), 2);
    List<Term> values = values(bindings);
    List<Variable> self = variables(List.of(name), Kind.PROCEDURE);
    scope.bind(self);
    Lambda lambda = lambda(new Title(name.text(), false, false), names(bindings), form, 3);
    scope.unbind(1);
    return enter(lambda.bind(self.get(0)), values);
  }

  private Term letrec(Form form) {
    List<Form> bindings = bindings(form.get(1), 2);
    List<Variable> variables = variables(names(bindings), Kind.PROCEDURE);
    scope.bind(variables);
    List<Term> values = values(bindings);
    List<Lambda> lambdas = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      lambdas.add(asLambda(values.get(i), bindings.get(i).get(1)).bind(variables.get(i)));
    }
    Term body = body(form, 2);
    scope.unbind(variables.size());
    return new Letrec(at, lambdas, body);
  }

  private Term loop(Form form) {
    List<Form> bindings = bindings(form.get(1), 3);
    Form exit = in.atLeast(form.get(2), 1, keyword);
    List<Variable> variables = variables(names(bindings), Kind.PARAMETER);
    List<Term> values = values(bindings);
    Variable self = new Variable("t", Kind.PROCEDURE, at);
    scope.bind(variables);
    List<Term> steps = new ArrayList<>();
    for (int i = 0; i < bindings.size(); i++) {
      Form binding = bindings.get(i);
      steps.add(
          binding.size() == 3 ? in.expand(binding.get(2)) : new Reference(at, variables.get(i)));
    }
    Term test = in.expand(exit.get(0));
    Term result =
        exit.size() == 1
            ? Constant.unspecified(at)
            : Expressions.sequence(in.expandFrom(exit, 1), at);
    List<Term> again = in.expandFrom(form, 3);
    scope.unbind(variables.size());
    again.add(new Combination(at, new Reference(at, self), steps));
    Term body = new If(at, test, result, Expressions.sequence(again, at));
    return enter(new Lambda(at, anonymous(), variables, body).bind(self), values);
  }

  private Term enter(Lambda loop, List<Term> values) {
    Term call = new Combination(at, new Reference(at, loop.variable()), values);
    return new Letrec(at, List.of(loop), call);
  }

  private Term bodyWith(List<Variable> variables, Form form, int start) {
    scope.bind(variables);
    Term body = body(form, start);
    scope.unbind(variables.size());
    return body;
  }

  private Term body(Form form, int start) {
    return new Body(in, this, at).expand(form.items().subList(start, form.size()));
  }

  private Term receive(Form form) {
    List<Variable> variables =
        variables(in.atLeast(form.get(1), 0, keyword).items(), Kind.PARAMETER);
    Term results = in.expand(form.get(2));
    return consume(new Lambda(at, Title.LET, variables, bodyWith(variables, form, 3)), results);
  }

  private Term callWithValues(Form form) {
    Term results = new Combination(at, in.expand(form.get(1)), List.of());
    return consume(asLambda(in.expand(form.get(2)), form.get(2)), results);
  }

  private Term consume(Lambda consumer, Term results) {
    int count = consumer.parameters().size();
    if (count == 1) {
      return new Combination(at, consumer, List.of(results));
    }
    Variable all = Variable.temporary(at);
    List<Term> each = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Term index = new Constant(at, Sort.INT, i);
      List<Term> operands =
          List.of(new Reference(at, all), new Constant(at, Sort.INT, count), index);
      each.add(new Application(at, Primitive.RESULT, operands));
    }
    return Combination.let(at, List.of(all), new Combination(at, consumer, each), List.of(results));
  }

  /** The term of a datum that must be a lambda. */
  Lambda asLambda(Term value, Datum written) {
    if (value instanceof Lambda lambda) {
      return lambda;
    } else if (value instanceof Constant failed
        && failed.sort() == Sort.ANY
        && !in.context.errors.isEmpty()) {
      throw in.alreadyReported();
    }
    boolean consumes = keyword == Keyword.CALL_WITH_VALUES;
    throw in.error(
        written, consumes ? Diagnostic.CONSUMER_WITHOUT_LAMBDA : Diagnostic.LETREC_WITHOUT_LAMBDA);
  }

  /** A list of lists, each a name and then at least one datum. */
  private List<Form> bindings(Datum list, int longest) {
    List<Form> bindings = new ArrayList<>();
    for (Datum datum : in.atLeast(list, 0, keyword).items()) {
      Form binding = in.sized(datum, 2, longest, keyword);
      if (!(binding.get(0) instanceof Name)) {
        throw in.malformed(binding, keyword);
      }
      bindings.add(binding);
    }
    return bindings;
  }

  private static List<Datum> names(List<Form> bindings) {
    List<Datum> names = new ArrayList<>();
    for (Form binding : bindings) {
      names.add(binding.get(0));
    }
    return names;
  }

  private List<Term> values(List<Form> bindings) {
    List<Term> values = new ArrayList<>();
    for (Form binding : bindings) {
      values.add(named(new Title(((Name) binding.get(0)).text(), false, false), binding.get(1)));
    }
    return values;
  }

  /** A variable for each of some distinct names. */
  List<Variable> variables(List<Datum> names, Kind kind) {
    List<Variable> variables = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Datum datum : names) {
      if (!(datum instanceof Name name)) {
        throw in.malformed(datum, keyword);
      }
      if (!seen.add(name.text())) {
        throw in.error(name, Diagnostic.BOUND_TWICE, name.text());
      }
      variables.add(new Variable(name.text(), kind, in.at(name, "")));
    }
    return variables;
  }

  private Title anonymous() {
    return new Title(in.procedure, true, false);
  }
}
