package precert.compiler.prescheme.expand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Title;
import precert.compiler.prescheme.term.Variable;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Form;
import precert.grammar.prescheme.Datum.Name;
import precert.grammar.prescheme.Place;

/** Expands the expressions of the prelude, of the sources, or of one use of a template. */
final class Expressions {
  final Scope scope;
  final Context context;
  private final Templates templates;

  /** The position of every node, in a template. */
  private final @Nullable Position use;

  /** The name of the procedure whose body is being expanded. */
  String procedure = Title.TOP_LEVEL;

  Expressions(Context context, Scope scope, @Nullable Position use) {
    this.context = context;
    this.templates = context.templates;
    this.scope = scope;
    this.use = use;
  }

  /** The term of a datum. An error is reported, and the term is then one that fits any type. */
  Term expand(Datum datum) {
    int depth = scope.depth();
    String around = procedure;
    try {
      if (datum instanceof Name name) {
        return name(name);
      }
      return datum instanceof Form form ? form(form) : literal(datum, at(datum, ""));
    } catch (CompileError error) {
      return recover(error, datum, depth, around);
    }
  }

  /** Reports an error, and goes back to the scope in which the datum began. */
  Term recover(CompileError error, Datum datum, int depth, String around) {
    context.report(error);
    scope.unbind(scope.depth() - depth);
    procedure = around;
    return Constant.unspecified(at(datum, ""));
  }

  /** The terms of a form's items from an index on. */
  List<Term> expandFrom(Form form, int start) {
    List<Term> terms = new ArrayList<>(form.size() - start);
    for (int i = start; i < form.size(); i++) {
      terms.add(expand(form.get(i)));
    }
    return terms;
  }

  /** The single term, or the {@code begin} of several. */
  static Term sequence(List<Term> terms, Position at) {
    return terms.size() == 1 ? terms.get(0) : new Begin(at, terms);
  }

  /** The term of a call whose operands have been expanded. */
  Term call(Datum operator, List<Term> operands, Datum whole) {
    if (!(scope.lookUp(operator) instanceof Standard standard)) {
      return new Combination(at(whole, ""), expand(operator), operands);
    }
    Term term = templates.apply(standard, operands, at(whole, standard.name));
    if (term == null) {
      String count = Integer.toString(operands.size());
      throw error(whole, Diagnostic.OPERAND_COUNT, standard.name, standard.arities(), count);
    }
    return term;
  }

  private Term name(Name name) {
    Meaning meaning = meaning(name);
    if (meaning instanceof Meaning.Bound bound) {
      return new Reference(at(name, ""), bound.variable());
    } else if (meaning instanceof Meaning.Inner inner) {
      inner.referenced().accept(name);
      return new Reference(at(name, ""), inner.variable());
    } else if (meaning instanceof Meaning.Operand operand) {
      return operand.term();
    } else if (meaning instanceof Meaning.Value value) {
      return templates.constant(value.template(), at(name, name.text()));
    } else if (meaning instanceof Standard standard) {
      return asValue(standard, at(name, name.text()));
    }
    throw error(name, Diagnostic.MISPLACED_KEYWORD, name.text());
  }

  private Meaning meaning(Name name) {
    Meaning meaning = scope.lookUp(name.text());
    if (meaning instanceof Meaning.Faulty) {
      throw alreadyReported();
    } else if (meaning == null) {
      throw new UnboundName(this, name).error();
    }
    return meaning;
  }

  private Term asValue(Standard standard, Position at) {
    List<Variable> parameters = new ArrayList<>();
    List<Term> operands = new ArrayList<>();
    for (int i = 0; i < standard.arityAsValue(); i++) {
      parameters.add(Variable.temporary(at));
      operands.add(new Reference(at, parameters.get(i)));
    }
    Term body = requireNonNull(templates.apply(standard, operands, at));
    return new Lambda(at, new Title(standard.name, false, false), parameters, body);
  }

  private Term literal(Datum datum, Position at) {
    if (datum instanceof Datum.Int integer) {
      return new Constant(at, Sort.INT, integer.value());
    } else if (datum instanceof Datum.Chr character) {
      return new Constant(at, Sort.CHR, character.code());
    } else if (datum instanceof Datum.Bool bool) {
      return Constant.bool(at, bool.value());
    } else if (datum instanceof Datum.Text text) {
      return Constant.string(at, text.value());
    } else if (datum instanceof Name name) {
      throw context.complaints.add("'" + name.text())
          ? error(datum, Diagnostic.QUOTED_SYMBOL, name.text())
          : alreadyReported();
    }
    boolean isFaulty = datum instanceof Datum.Faulty || hasFaultyItem(datum);
    throw isFaulty ? alreadyReported() : error(datum, Diagnostic.QUOTED_LIST);
  }

  private Term form(Form form) {
    if (form.size() == 0) {
      throw error(form, Diagnostic.EMPTY_COMBINATION);
    }
    Datum head = form.get(0);
    if (head instanceof Name name && scope.lookUp(name) == null) {
      UnboundName unbound = new UnboundName(this, name);
      context.report(unbound.error());
      // What follows an unknown keyword need not be expressions.
      List<Term> operands = unbound.mayBeKeyword() ? List.of() : expandFrom(form, 1);
      return new Combination(at(form, ""), Constant.unspecified(at(name, "")), operands);
    }
    if (scope.lookUp(head) instanceof Meaning.Faulty faulty && faulty.mayBeKeyword()) {
      throw alreadyReported();
    }
    if (!(scope.lookUp(head) instanceof Keyword keyword)) {
      return call(head, expandFrom(form, 1), form);
    }
    Position at = at(form, keyword.spelling);
    return switch (keyword) {
      case QUOTE -> literal(sized(form, 2, 2, keyword).get(1), at);
      case SET -> assignment(sized(form, 3, 3, keyword), at);
      case BEGIN -> sequence(expandFrom(atLeast(form, 2, keyword), 1), at);
      case GOTO -> form(withoutHead(atLeast(form, 2, keyword)));
      case LAMBDA, LET, LET_STAR, LETREC, DO, RECEIVE, CALL_WITH_VALUES ->
          new BindingForms(this, keyword, at).expand(form);
      case IF, AND, OR, WHEN, UNLESS, COND, CASE ->
          new Conditionals(this, keyword, at).expand(form);
      case DEFINE, DEFINE_INTEGRABLE -> throw error(form, Diagnostic.MISPLACED_DEFINITION);
      case DEFINE_RECORD_TYPE -> throw error(form, Diagnostic.MISPLACED_RECORD);
      case ELSE, ARROW -> throw error(head, Diagnostic.MISPLACED_KEYWORD, keyword.spelling);
    };
  }

  private static Form withoutHead(Form form) {
    return new Form(form.items().subList(1, form.size()), form.place());
  }

  private Term assignment(Form form, Position at) {
    if (!(form.get(1) instanceof Name name)) {
      throw malformed(form, Keyword.SET);
    }
    Term value = expand(form.get(2));
    Meaning meaning = meaning(name);
    if (meaning instanceof Meaning.Bound bound && bound.variable().isDefined()) {
      bound.variable().makeMutable();
      return new Assignment(at, bound.variable(), value);
    }
    boolean isLocal = meaning instanceof Meaning.Bound || meaning instanceof Meaning.Inner;
    Diagnostic ifLocal =
        name.text().startsWith("*")
            ? Diagnostic.IMMUTABLE_STARRED_LOCAL
            : Diagnostic.IMMUTABLE_LOCAL;
    throw error(name, isLocal ? ifLocal : Diagnostic.IMMUTABLE, name.text());
  }

  /** The datum as a list of an allowed length. */
  Form sized(Datum datum, int least, int most, Keyword keyword) {
    if (datum instanceof Form form && form.size() >= least && form.size() <= most) {
      return form;
    }
    throw malformed(datum, keyword);
  }

  Form atLeast(Datum datum, int least, Keyword keyword) {
    return sized(datum, least, Integer.MAX_VALUE, keyword);
  }

  Position at(Datum datum, String construct) {
    Place place = datum.place();
    return use != null ? use : new Position(place.file(), place.line(), place.column(), construct);
  }

  CompileError malformed(Datum datum, Keyword keyword) {
    return hasFaultyItem(datum)
        ? alreadyReported()
        : error(datum, Diagnostic.MALFORMED_FORM, keyword.spelling, keyword.shape);
  }

  private static boolean hasFaultyItem(Datum datum) {
    return datum instanceof Form form
        && form.items().stream().anyMatch(item -> item instanceof Datum.Faulty);
  }

  CompileError error(Datum datum, Diagnostic diagnostic, String... arguments) {
    if (datum instanceof Datum.Faulty || context.errors.isFull()) {
      return alreadyReported();
    }
    Place place = datum.place();
    return file(datum).error(place.line(), place.column(), diagnostic, arguments);
  }

  Source file(Datum datum) {
    return context.files.get(datum.place().file());
  }

  /** Abandons a form without a word. */
  CompileError alreadyReported() {
    return context.prelude.source.error(1, 1, Diagnostic.ALREADY_REPORTED);
  }
}
