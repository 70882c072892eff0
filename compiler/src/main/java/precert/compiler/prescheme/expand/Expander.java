package precert.compiler.prescheme.expand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.certificates.Platform;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.term.Field;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;
import precert.compiler.prescheme.types.Inference;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Form;
import precert.grammar.prescheme.Datum.Name;
import precert.grammar.prescheme.Place;
import precert.scheme48.Loaded;

/** Turns the prelude and the sources into a program's first term. */
public final class Expander {
  /** The name of file 0. */
  public static final String PRELUDE = "prelude.scm";

  /** A form at top level, with the variables that it defines. */
  private sealed interface TopForm {}

  private record Expression(Expressions in, Datum datum) implements TopForm {}

  private record Value(Expressions in, Definition definition, Variable variable)
      implements TopForm {}

  private record Procedures(RecordType type, List<Variable> variables) implements TopForm {}

  private static final Position START = new Position(0, 1, 1, "");

  private final Context context;
  private final List<TopForm> forms = new ArrayList<>();
  private final List<Variable> defined = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final Map<String, Position> records = new HashMap<>();

  private Expander(Context context) {
    this.context = context;
  }

  /**
   * The first term of the program that the sources make together, for Linux.
   *
   * @throws CompileError if they are not a program
   */
  public static Program expand(List<Source> sources) {
    return expand(sources, Platform.LINUX);
  }

  /** The same, for any machine. */
  public static Program expand(List<Source> sources, Platform platform) {
    Prelude prelude = Prelude.of(Prelude.source(platform));
    return new Expander(new Context(prelude, sources)).program(sources);
  }

  /** Whether a name is a keyword, is standard, or is of the kind that the prelude keeps. */
  public static boolean isReserved(String name) {
    return Prelude.LINUX.names.containsKey(name) || name.startsWith("%");
  }

  private Program program(List<Source> sources) {
    Loaded loaded = Dialect.isUsedBy(sources) ? Dialect.load(sources) : null;
    List<Datum> data =
        loaded != null ? Dialect.data(loaded.forms()) : Forms.of(sources, context.errors);
    Datum frees = new Datum.Bool(Forms.mention(data, "deallocate"), new Place(0, 1, 1));
    context.preludeDefinitions.put("%frees?", new Meaning.Value(frees));
    Expressions inPrelude = new Expressions(context, context.preludeScope(), null);
    collect(inPrelude, context.prelude.forms, context.preludeDefinitions);
    int preludeForms = forms.size();
    for (Variable variable : defined) {
      if (context.prelude.names.containsKey(variable.label())) {
        Position at = variable.position();
        throw context.prelude.source.error(
            at.line(), at.column(), Diagnostic.TAKEN_BY_LIBRARY, variable.label());
      }
    }
    Map<String, Meaning> definitions = new HashMap<>();
    Scope scope = new Scope(definitions, context.prelude, false);
    collect(new Expressions(context, scope, null), data, definitions);
    Term root = root(preludeForms);
    Program program = new Program(context.files, defined, fields, root);
    findCycles(program);
    if (!context.errors.isEmpty()) {
      Inference.findErrors(program, context.errors);
      context.errors.throwIfAny();
    }
    Warnings.addTo(program);
    if (loaded != null) {
      program.noteLoadOutput(loaded.output());
    }
    return program;
  }

  /** Splices each {@code begin} and declares each definition, before anything is expanded. */
  private void collect(Expressions in, List<Datum> data, Map<String, Meaning> definitions) {
    List<Datum> expressions = new ArrayList<>();
    splice(in, data, definitions, expressions);
    for (Datum datum : expressions) {
      if (datum instanceof Form form
          && form.size() > 0
          && form.get(0) instanceof Name head
          && in.scope.lookUp(head) == null
          && head.text().matches("def.*|struct")
          && new UnboundName(in, head).mayBeKeyword()) {
        excuse(in, form, definitions, head.text().matches(".*(syntax|macro)"));
      }
    }
  }

  private void splice(
      Expressions in, List<Datum> data, Map<String, Meaning> definitions, List<Datum> expressions) {
    for (Datum datum : data) {
      Meaning head = in.scope.head(datum);
      try {
        if (head == Keyword.BEGIN) {
          Form form = (Form) datum;
          splice(in, form.items().subList(1, form.size()), definitions, expressions);
        } else if (head == Keyword.DEFINE_RECORD_TYPE) {
          forms.add(declare(RecordType.parse(in, datum), definitions));
        } else if (head instanceof Keyword keyword && keyword.defines()) {
          Definition definition = Definition.parse(in, keyword, datum);
          Variable variable = declare(in, definition.name(), definitions);
          if (definition.isStarred()) {
            variable.makeMutable();
          }
          forms.add(new Value(in, definition, variable));
        } else {
          forms.add(new Expression(in, datum));
          expressions.add(datum);
        }
      } catch (CompileError error) {
        context.report(error);
        excuse(in, (Form) datum, definitions, false);
      }
    }
  }

  /** Keeps quiet about the names that a refused definition may have meant to make. */
  private void excuse(
      Expressions in, Form form, Map<String, Meaning> definitions, boolean isMacro) {
    Name name = Definition.intendedName(form);
    if (name != null) {
      definitions.putIfAbsent(name.text(), new Meaning.Faulty(isMacro));
    }
    if (in.scope.head(form) == Keyword.DEFINE_RECORD_TYPE) {
      for (Datum item : form.items()) {
        for (Datum part : item instanceof Form list ? list.items() : List.of(item)) {
          if (part instanceof Name word && in.scope.lookUp(word) == null) {
            definitions.put(word.text(), new Meaning.Faulty(false));
          }
        }
      }
    }
  }

  private TopForm declare(RecordType type, Map<String, Meaning> definitions) {
    Position at = type.in().at(type.name(), "");
    Position first = records.putIfAbsent(type.name().text(), at);
    if (first != null) {
      throw repeated(type.in(), type.name(), first);
    }
    List<Variable> variables = new ArrayList<>();
    for (Name name : type.definedNames()) {
      variables.add(declare(type.in(), name, definitions));
    }
    return new Procedures(type, variables);
  }

  private Variable declare(Expressions in, Name name, Map<String, Meaning> definitions) {
    Variable variable = new Variable(name.text(), Variable.Kind.DEFINED, in.at(name, ""));
    if (definitions.get(name.text()) instanceof Meaning.Bound old) {
      context.report(repeated(in, name, old.variable().position()));
      definitions.put(name.text(), new Meaning.Faulty(false));
    } else {
      definitions.putIfAbsent(name.text(), new Meaning.Bound(variable));
    }
    defined.add(variable);
    return variable;
  }

  private CompileError repeated(Expressions in, Name name, Position first) {
    String where = first.describe(in.at(name, ""), context.files);
    return in.error(name, Diagnostic.ALREADY_DEFINED, name.text(), where);
  }

  private Term root(int preludeForms) {
    List<Term> terms = new ArrayList<>();
    for (TopForm form : forms) {
      if (form instanceof Expression expression) {
        terms.add(expression.in().expand(expression.datum()));
      } else if (form instanceof Value value) {
        Definition definition = value.definition();
        Position at = value.in().at(definition.form(), definition.keyword().spelling);
        terms.add(Assignment.initializer(at, value.variable(), definition.value(value.in())));
      } else {
        addProcedures((Procedures) form, terms);
      }
    }
    if (forms.size() > preludeForms && forms.get(forms.size() - 1) instanceof Expression last) {
      Term answer = terms.remove(terms.size() - 1);
      terms.add(exit(answer, last.in().at(last.datum(), Position.ANSWER)));
    } else {
      terms.add(exit(new Constant(START, Sort.INT, 0), START));
    }
    return new Begin(START, terms);
  }

  private void addProcedures(Procedures form, List<Term> terms) {
    try {
      List<Term> procedures = form.type().procedures(fields.size());
      fields.addAll(form.type().fields(records.keySet()));
      for (int i = 0; i < procedures.size(); i++) {
        Term procedure = procedures.get(i);
        terms.add(Assignment.initializer(procedure.position(), form.variables().get(i), procedure));
      }
    } catch (CompileError error) {
      context.report(error);
      for (Variable variable : form.variables()) {
        terms.add(Assignment.initializer(START, variable, Constant.unspecified(START)));
      }
    }
  }

  private Term exit(Term status, Position at) {
    return context.templates.apply("exit", List.of(status), at);
  }

  /** Refuses definitions that are each just the name of the next, in a cycle. */
  private void findCycles(Program program) {
    int[] reachedFrom = new int[program.defined().size()];
    for (Variable start : program.defined()) {
      Variable variable = start;
      while (variable != null && reachedFrom[variable.number()] == 0) {
        reachedFrom[variable.number()] = start.number() + 1;
        variable = alias(variable);
      }
      if (variable != null && reachedFrom[variable.number()] == start.number() + 1) {
        context.report(cycle(program, variable));
      }
    }
  }

  private static CompileError cycle(Program program, Variable first) {
    List<String> names = new ArrayList<>(List.of(first.label()));
    for (Variable each = alias(first); each != null && each != first; each = alias(each)) {
      names.add(each.label());
    }
    String last = names.remove(names.size() - 1);
    if (names.isEmpty()) {
      return program.error(first.position(), Diagnostic.DEFINED_BY_ITSELF, last);
    }
    String all = String.join(", ", names) + " and " + last;
    return program.error(first.position(), Diagnostic.CIRCULAR_DEFINITIONS, all);
  }

  private static @Nullable Variable alias(Variable defined) {
    Term value = requireNonNull(defined.initializer()).value();
    return value instanceof Reference reference ? reference.variable() : null;
  }
}
