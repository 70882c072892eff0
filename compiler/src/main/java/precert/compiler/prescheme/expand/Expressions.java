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

/** Expands the expressions of one file, or of one use of a template. */
final class Expressions {
  final Scope scope;
  private final Templates templates;
  private final Source source;
  private final int file;

  /** The position of every node, in a template. */
  private final @Nullable Position use;

  /** The name of the procedure whose body is being expanded. */
  String procedure = Title.TOP_LEVEL;

  private Expressions(
      Templates templates, Scope scope, Source source, int file, @Nullable Position use) {
    this.templates = templates;
    this.scope = scope;
    this.source = source;
    this.file = file;
    this.use = use;
  }

  static Expressions inFile(Templates templates, Scope scope, Source source, int file) {
    return new Expressions(templates, scope, source, file, null);
  }

  static Expressions inTemplate(Templates templates, Scope scope, Position use) {
    return new Expressions(templates, scope, Prelude.INSTANCE.source, 0, use);
  }

  Term expand(Datum datum) {
    if (datum instanceof Name name) {
      return name(name);
    }
    return datum instanceof Form form ? form(form) : literal(datum, at(datum, ""));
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
    String text = name.text();
    Meaning meaning = scope.lookUp(text);
    if (meaning != null) {
      return meaning;
    }
    if (text.matches("[-+]?[0-9]*[./e][0-9]+|[-+]?[0-9]+\\.") && !text.startsWith("e")) {
      throw error(name, Diagnostic.NOT_AN_INTEGER, text);
    }
    String nearest = scope.nearest(text);
    throw nearest == null
        ? error(name, Diagnostic.UNBOUND, text)
        : error(name, Diagnostic.UNBOUND_NEAR, text, nearest);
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
    }
    throw error(datum, Diagnostic.QUOTED_NON_LITERAL);
  }

  private Term form(Form form) {
    if (form.size() == 0) {
      throw error(form, Diagnostic.EMPTY_COMBINATION);
    }
    Datum head = form.get(0);
    // Looking the operator up first reports an unknown keyword, not what it would have bound.
    if (!(head instanceof Name name && meaning(name) instanceof Keyword keyword)) {
      return call(head, expandFrom(form, 1), form);
    }
    Position at = at(form, keyword.spelling);
    return switch (keyword) {
      case QUOTE -> literal(sized(form, 2, 2, keyword).get(1), at);
      case SET -> assignment(sized(form, 3, 3, keyword), at);
      case BEGIN -> sequence(expandFrom(atLeast(form, 2, keyword), 1), at);
      case GOTO -> form(withoutHead(atLeast(form, 2, keyword)));
      case LAMBDA, LET, LET_STAR, LETREC, DO -> new BindingForms(this, keyword, at).expand(form);
      case IF, AND, OR, WHEN, UNLESS, COND, CASE ->
          new Conditionals(this, keyword, at).expand(form);
      case DEFINE, DEFINE_INTEGRABLE -> throw error(form, Diagnostic.MISPLACED_DEFINITION);
      case ELSE, ARROW -> throw error(head, Diagnostic.MISPLACED_KEYWORD, keyword.spelling);
    };
  }

  private static Form withoutHead(Form form) {
    return new Form(form.items().subList(1, form.size()), form.line(), form.column());
  }

  private Term assignment(Form form, Position at) {
    if (!(form.get(1) instanceof Name name)) {
      throw malformed(form, Keyword.SET);
    }
    Variable variable = meaning(name) instanceof Meaning.Bound bound ? bound.variable() : null;
    if (variable != null && variable.isMutable()) {
      return new Assignment(at, variable, expand(form.get(2)));
    }
    if (variable != null && Definition.isStarred(name.text())) {
      Diagnostic why =
          variable.isDefined() ? Diagnostic.IMMUTABLE_STARRED : Diagnostic.IMMUTABLE_LOCAL;
      throw error(name, why, name.text(), name.text());
    }
    throw error(name, Diagnostic.IMMUTABLE, name.text());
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
    return use != null ? use : new Position(file, datum.line(), datum.column(), construct);
  }

  CompileError malformed(Datum datum, Keyword keyword) {
    return error(datum, Diagnostic.MALFORMED_FORM, keyword.spelling, keyword.shape);
  }

  CompileError error(Datum datum, Diagnostic diagnostic, String... arguments) {
    return source.error(datum.line(), datum.column(), diagnostic, arguments);
  }
}
