package precert.compiler.prescheme.expand;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Begin;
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

/** Expands one form that binds names, with its body and the body's definitions. */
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
    Lambda lambda = (Lambda) in.expand(value);
    in.procedure = outer;
    lambda.entitle(title);
    return lambda;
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
      lambdas.add(bound(variables.get(i), values.get(i), bindings.get(i).get(1)));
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
    if (start == form.size()) {
      throw in.error(form.get(start - 1), Diagnostic.BODY_WITHOUT_EXPRESSION);
    }
    List<Term> terms = new ArrayList<>();
    for (int i = start; i < form.size(); i++) {
      if (scope.head(form.get(i)) instanceof Keyword word && word.defines()) {
        terms.add(definitions(Definition.parse(in, word, form.get(i)), form, i));
        break;
      }
      terms.add(in.expand(form.get(i)));
    }
    return terms.size() == 1 ? terms.get(0) : new Begin(at, terms);
  }

  /** The term of the rest of a body, which starts with a definition. */
  private Term definitions(Definition first, Form form, int start) {
    if (!first.isProcedure(scope)) {
      List<Variable> variables = variables(List.of(first.name()), Kind.PARAMETER);
      Term value = first.value(in);
      return Combination.let(at, variables, bodyWith(variables, form, start + 1), List.of(value));
    }
    List<Definition> run = new ArrayList<>();
    List<Datum> names = new ArrayList<>();
    for (Datum datum : form.items().subList(start, form.size())) {
      if (!(scope.head(datum) instanceof Keyword word && word.defines())) {
        break;
      }
      Definition definition = Definition.parse(in, word, datum);
      if (!definition.isProcedure(scope)) {
        break;
      }
      run.add(definition);
      names.add(definition.name());
    }
    List<Variable> variables = variables(names, Kind.PROCEDURE);
    scope.bind(variables);
    List<Lambda> lambdas = new ArrayList<>();
    for (int i = 0; i < run.size(); i++) {
      lambdas.add(bound(variables.get(i), run.get(i).value(in), run.get(i).form()));
    }
    Term rest = body(form, start + run.size());
    scope.unbind(variables.size());
    return new Letrec(at, lambdas, rest);
  }

  private Lambda bound(Variable variable, Term value, Datum written) {
    if (value instanceof Lambda lambda) {
      return lambda.bind(variable);
    }
    throw in.error(written, Diagnostic.LETREC_WITHOUT_LAMBDA);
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

  private List<Variable> variables(List<Datum> names, Kind kind) {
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
