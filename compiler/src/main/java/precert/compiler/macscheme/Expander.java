package precert.compiler.macscheme;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.macscheme.Expression.Assignment;
import precert.compiler.macscheme.Expression.Call;
import precert.compiler.macscheme.Expression.Constant;
import precert.compiler.macscheme.Expression.If;
import precert.compiler.macscheme.Expression.Lambda;
import precert.compiler.macscheme.Expression.Reference;
import precert.compiler.macscheme.Value.Unique;
import precert.grammar.macscheme.Datum;
import precert.grammar.macscheme.Datum.Atom;
import precert.grammar.macscheme.Datum.Form;
import precert.grammar.macscheme.Datum.Place;

/** From text to one core expression, by the table in docs/reference/macscheme.md. */
final class Expander {
  /** A special form, with the items after its keyword. */
  private record Use(Keyword keyword, List<Datum> parts, Place place) {
    Datum part(int index) {
      return parts.get(index);
    }

    List<Datum> from(int index) {
      return parts.subList(index, parts.size());
    }
  }

  private record Bindings(List<Atom> names, List<Datum> values) {}

  private final Sources sources;
  private final Scope scope;

  private Expander(Sources sources) {
    this.sources = sources;
    scope = new Scope(sources);
  }

  static Expression expand(Sources sources) {
    return new Expander(sources).program();
  }

  private Expression program() {
    List<Datum> forms = new ArrayList<>();
    splice(sources.read(), forms);
    if (forms.isEmpty()) {
      throw sources.error(
          new Place(1, 1, 1), Diagnostic.EXPECTED, "an expression", "the end of the file");
    }
    for (Atom name : definedNames(forms)) {
      if (name.spelling().equals("begin")) {
        throw sources.error(name.place(), Diagnostic.MISPLACED_KEYWORD, "begin");
      }
      scope.define(name.spelling());
    }
    Expression program = forms(forms, forms.get(0).place());
    scope.requireBound();
    return program;
  }

  private void splice(List<Datum> data, List<Datum> forms) {
    for (Datum datum : data) {
      if (scope.head(datum) == Keyword.BEGIN) {
        splice(use(Keyword.BEGIN, datum).parts, forms);
      } else {
        forms.add(datum);
      }
    }
  }

  private List<Atom> definedNames(List<Datum> forms) {
    List<Atom> names = new ArrayList<>();
    for (Datum form : forms) {
      if (scope.head(form) == Keyword.DEFINE) {
        Atom name = definedName(use(Keyword.DEFINE, form));
        if (name.spelling().equals("define")) {
          throw sources.error(name.place(), Diagnostic.MISPLACED_KEYWORD, "define");
        }
        names.add(name);
      }
    }
    return names;
  }

  private Atom definedName(Use define) {
    boolean procedure = define.part(0) instanceof Form form && !form.items().isEmpty();
    if (!procedure && define.parts.size() > 2) {
      throw malformed(define.keyword, define.place);
    }
    return name(procedure ? items(define.part(0), define).get(0) : define.part(0), define);
  }

  /** The program's or a body's forms, whose defined names are in scope. */
  private Expression forms(List<Datum> forms, Place place) {
    List<Expression> parts = new ArrayList<>();
    for (Datum form : forms) {
      parts.add(
          scope.head(form) == Keyword.DEFINE
              ? definition(use(Keyword.DEFINE, form))
              : expression(form));
    }
    return sequence(parts, place);
  }

  private Expression definition(Use define) {
    Expression value =
        define.part(0) instanceof Form header
            ? procedure(header.items().subList(1, header.items().size()), define)
            : expression(define.part(1));
    return new Assignment(scope.write(definedName(define)), value, define.place);
  }

  private Expression body(List<Datum> forms, Place place) {
    List<Atom> names = definedNames(forms);
    Datum last = forms.get(forms.size() - 1);
    if (scope.head(last) == Keyword.DEFINE) {
      throw sources.error(last.place(), Diagnostic.BODY_WITHOUT_EXPRESSION);
    }
    return names.isEmpty() ? forms(forms, place) : declare(names, () -> forms(forms, place), place);
  }

  private Expression expression(Datum datum) {
    Place place = datum.place();
    if (datum instanceof Atom atom) {
      return atom.kind() == Datum.Kind.NAME
          ? new Reference(scope.read(atom), place)
          : constant("", atom, place);
    }
    Keyword keyword = scope.head(datum);
    if (keyword != null) {
      return special(use(keyword, datum));
    }
    List<Expression> parts = expressions(items((Form) datum));
    if (parts.isEmpty()) {
      throw sources.error(place, Diagnostic.EMPTY_COMBINATION);
    }
    return new Call(parts.get(0), parts.subList(1, parts.size()), place);
  }

  private List<Expression> expressions(List<Datum> data) {
    List<Expression> expressions = new ArrayList<>(data.size());
    for (Datum datum : data) {
      expressions.add(expression(datum));
    }
    return expressions;
  }

  private Expression special(Use use) {
    Place place = use.place;
    return switch (use.keyword) {
      case QUOTE -> constant("'", use.part(0), place);
      case SET ->
          new Assignment(scope.write(name(use.part(0), use)), expression(use.part(1)), place);
      case LAMBDA -> procedure(items(use.part(0), use), use);
      case BEGIN -> sequence(expressions(use.parts), place);
      case IF -> {
        List<Expression> parts = expressions(use.parts);
        Expression no = parts.size() == 3 ? parts.get(2) : unique(Unique.UNSPECIFIED, place);
        yield new If(parts.get(0), parts.get(1), no, place);
      }
      case WHEN, UNLESS -> {
        Expression test = expression(use.part(0));
        Expression acts = sequence(expressions(use.from(1)), place);
        Expression rests = unique(Unique.UNSPECIFIED, place);
        yield use.keyword == Keyword.WHEN
            ? new If(test, acts, rests, place)
            : new If(test, rests, acts, place);
      }
      case AND, OR -> connective(use);
      case COND -> cond(use);
      case LET ->
          use.part(0) instanceof Atom ? namedLet(use) : let(use, bindings(use.part(0), use), 0);
      case LET_STAR -> let(use, bindings(use.part(0), use), 0);
      case LETREC, LETREC_STAR -> letrec(use, bindings(use.part(0), use));
      case DEFINE -> throw sources.error(place, Diagnostic.MISPLACED_DEFINITION);
      case ELSE -> throw sources.error(place, Diagnostic.MISPLACED_KEYWORD, "else");
    };
  }

  private Lambda procedure(List<Datum> parameters, Use use) {
    List<Atom> names = new ArrayList<>();
    for (Datum parameter : parameters) {
      names.add(name(parameter, use));
    }
    return scope.lambda(names, () -> body(use.from(1), use.place), use.place);
  }

  /** Binds the names from an index on: all at once for let, and one to a lambda for let*. */
  private Expression let(Use use, Bindings bindings, int from) {
    int all = bindings.names.size();
    int to = use.keyword == Keyword.LET ? all : Math.min(from + 1, all);
    List<Expression> values = expressions(bindings.values.subList(from, to));
    Supplier<Expression> rest =
        () -> to == all ? body(use.from(1), use.place) : let(use, bindings, to);
    return new Call(
        scope.lambda(bindings.names.subList(from, to), rest, use.place), values, use.place);
  }

  private Expression namedLet(Use use) {
    if (use.parts.size() < 3) {
      throw malformed(use.keyword, use.place);
    }
    Atom name = name(use.part(0), use);
    Bindings bindings = bindings(use.part(1), use);
    Place place = use.place;
    List<Expression> values = expressions(bindings.values);
    Supplier<Expression> tie =
        () -> {
          Lambda loop = scope.lambda(bindings.names, () -> body(use.from(2), place), place);
          Expression.Binding self = scope.write(name);
          return sequence(
              List.of(new Assignment(self, loop, place), new Reference(self, place)), place);
        };
    return new Call(declare(List.of(name), tie, place), values, place);
  }

  private Expression letrec(Use use, Bindings bindings) {
    Supplier<Expression> inside =
        () -> {
          List<Expression> parts = new ArrayList<>();
          for (Atom name : bindings.names) {
            Expression value = expression(bindings.values.get(parts.size()));
            parts.add(new Assignment(scope.write(name), value, use.place));
          }
          parts.add(body(use.from(1), use.place));
          return sequence(parts, use.place);
        };
    return declare(bindings.names, inside, use.place);
  }

  private Expression declare(List<Atom> names, Supplier<Expression> body, Place place) {
    List<Expression> values = Collections.nCopies(names.size(), unique(Unique.UNSPECIFIED, place));
    return new Call(scope.lambda(names, body, place), values, place);
  }

  private Expression connective(Use use) {
    boolean and = use.keyword == Keyword.AND;
    List<Expression> operands = expressions(use.parts);
    if (operands.isEmpty()) {
      return unique(and ? Unique.TRUE : Unique.FALSE, use.place);
    }
    Expression rest = operands.get(operands.size() - 1);
    for (int i = operands.size() - 2; i >= 0; i--) {
      Expression test = operands.get(i);
      rest =
          and
              ? new If(test, rest, unique(Unique.FALSE, use.place), use.place)
              : or(test, rest, use.place);
    }
    return rest;
  }

  private Expression cond(Use use) {
    List<List<Expression>> clauses = new ArrayList<>();
    Expression rest = unique(Unique.UNSPECIFIED, use.place);
    for (Datum clause : use.parts) {
      if (scope.head(clause) != Keyword.ELSE) {
        if (items(clause, use).isEmpty()) {
          throw malformed(use.keyword, clause.place());
        }
        clauses.add(expressions(items(clause, use)));
      } else if (clauses.size() == use.parts.size() - 1) {
        rest = sequence(expressions(use(Keyword.ELSE, clause).parts), use.place);
      } else {
        throw sources.error(clause.place(), Diagnostic.ELSE_NOT_LAST);
      }
    }
    Collections.reverse(clauses);
    for (List<Expression> clause : clauses) {
      List<Expression> acts = clause.subList(1, clause.size());
      rest =
          acts.isEmpty()
              ? or(clause.get(0), rest, use.place)
              : new If(clause.get(0), sequence(acts, use.place), rest, use.place);
    }
    return rest;
  }

  private static Expression or(Expression first, Expression second, Place place) {
    Expression.Rib rib = new Expression.Rib(1);
    Expression value = new Reference(new Expression.Local("v", rib, 0), place);
    return new Call(
        new Lambda(rib, new If(value, value, second, place), place), List.of(first), place);
  }

  private static Expression sequence(List<Expression> parts, Place place) {
    return parts.size() == 1 ? parts.get(0) : new Expression.Begin(parts, place);
  }

  private static Expression constant(String prefix, Datum datum, Place place) {
    String spelling = Notation.spell(datum, new StringBuilder(prefix)).toString();
    return new Constant(Notation.value(datum), spelling, place);
  }

  private static Expression unique(Unique value, Place place) {
    return new Constant(value, value.spelling, place);
  }

  private Use use(Keyword keyword, Datum form) {
    List<Datum> items = items((Form) form);
    if (!keyword.takes(items.size() - 1)) {
      throw malformed(keyword, form.place());
    }
    return new Use(keyword, items.subList(1, items.size()), form.place());
  }

  private Bindings bindings(Datum list, Use use) {
    Bindings bindings = new Bindings(new ArrayList<>(), new ArrayList<>());
    for (Datum binding : items(list, use)) {
      List<Datum> pair = items(binding, use);
      if (pair.size() != 2) {
        throw malformed(use.keyword, binding.place());
      }
      bindings.names.add(name(pair.get(0), use));
      bindings.values.add(pair.get(1));
    }
    return bindings;
  }

  private List<Datum> items(Datum list, Use use) {
    if (list instanceof Form form) {
      return items(form);
    }
    throw malformed(use.keyword, list.place());
  }

  private List<Datum> items(Form form) {
    if (form.tail() != null) {
      throw sources.error(form.place(), Diagnostic.DOT_IN_CODE);
    }
    return form.items();
  }

  private Atom name(Datum datum, Use use) {
    if (datum instanceof Atom atom && atom.kind() == Datum.Kind.NAME) {
      return atom;
    }
    throw malformed(use.keyword, datum.place());
  }

  private CompileError malformed(Keyword keyword, Place place) {
    return sources.error(place, Diagnostic.MALFORMED_FORM, keyword.spelling, keyword.usage());
  }
}
