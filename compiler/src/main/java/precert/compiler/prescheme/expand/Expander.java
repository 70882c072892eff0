package precert.compiler.prescheme.expand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Form;
import precert.grammar.prescheme.Datum.Name;

/** Turns the prelude and the sources into a program's first term. */
public final class Expander {
  /** A form at top level, with the variable that it defines if it is a definition. */
  private record TopForm(
      Expressions in, Datum datum, @Nullable Definition definition, @Nullable Variable variable) {}

  private final List<Source> files = new ArrayList<>();
  private final List<TopForm> forms = new ArrayList<>();
  private final List<Variable> defined = new ArrayList<>();
  private final Map<String, Meaning> preludeDefinitions = new HashMap<>();
  private final Templates templates = new Templates(preludeDefinitions);

  private Expander() {}

  /**
   * The first term of the program that the sources make together.
   *
   * @throws CompileError if they are not a program
   */
  public static Program expand(List<Source> sources) {
    Expander expander = new Expander();
    expander.add(Prelude.INSTANCE.source, Prelude.INSTANCE.forms, expander.preludeDefinitions);
    int preludeForms = expander.forms.size();
    Map<String, Meaning> definitions = new HashMap<>();
    for (Source source : sources) {
      expander.add(source, Forms.read(source), definitions);
    }
    Program program = new Program(expander.files, expander.defined, expander.root(preludeForms));
    refuseCycles(program);
    return program;
  }

  private void add(Source source, List<Datum> data, Map<String, Meaning> definitions) {
    Scope scope = new Scope(definitions, files.isEmpty());
    Expressions in = Expressions.inFile(templates, scope, source, files.size());
    files.add(source);
    collect(in, data, definitions);
  }

  /** Splices each {@code begin} and declares each definition, before anything is expanded. */
  private void collect(Expressions in, List<Datum> data, Map<String, Meaning> definitions) {
    for (Datum datum : data) {
      Meaning head = in.scope.head(datum);
      if (head == Keyword.BEGIN) {
        Form form = (Form) datum;
        collect(in, form.items().subList(1, form.size()), definitions);
      } else if (head instanceof Keyword keyword && keyword.defines()) {
        Definition definition = Definition.parse(in, keyword, datum);
        forms.add(new TopForm(in, datum, definition, declare(in, definition, definitions)));
      } else {
        forms.add(new TopForm(in, datum, null, null));
      }
    }
  }

  private Variable declare(
      Expressions in, Definition definition, Map<String, Meaning> definitions) {
    Name name = definition.name();
    Variable.Kind kind = definition.isMutable() ? Variable.Kind.MUTABLE : Variable.Kind.DEFINED;
    Variable variable = new Variable(name.text(), kind, in.at(name, ""));
    if (definitions.put(name.text(), new Meaning.Bound(variable)) instanceof Meaning.Bound old) {
      Position first = old.variable().position();
      String where = "line " + first.line();
      if (first.file() != variable.position().file()) {
        where += " of " + files.get(first.file()).name();
      }
      throw in.error(name, Diagnostic.ALREADY_DEFINED, name.text(), where);
    }
    defined.add(variable);
    return variable;
  }

  private Term root(int preludeForms) {
    Position start = new Position(0, 1, 1, "");
    List<Term> terms = new ArrayList<>();
    for (TopForm form : forms) {
      Definition definition = form.definition();
      if (definition == null) {
        terms.add(form.in().expand(form.datum()));
      } else {
        Position at = form.in().at(form.datum(), definition.keyword().spelling);
        Term value = definition.value(form.in());
        terms.add(Assignment.initializer(at, requireNonNull(form.variable()), value));
      }
    }
    TopForm last = forms.get(forms.size() - 1);
    if (forms.size() > preludeForms && last.definition() == null) {
      Term answer = terms.remove(terms.size() - 1);
      terms.add(exit(answer, last.in().at(last.datum(), Position.ANSWER)));
    } else {
      terms.add(exit(new Constant(start, Sort.INT, 0), start));
    }
    return new Begin(start, terms);
  }

  private Term exit(Term status, Position at) {
    return requireNonNull(templates.apply(Prelude.INSTANCE.standard("exit"), List.of(status), at));
  }

  /** Refuses definitions that are each just the name of the next, in a cycle. */
  private static void refuseCycles(Program program) {
    int[] reachedFrom = new int[program.defined().size()];
    for (Variable start : program.defined()) {
      Variable variable = start;
      while (variable != null && reachedFrom[variable.number()] == 0) {
        reachedFrom[variable.number()] = start.number() + 1;
        variable = alias(variable);
      }
      if (variable != null && reachedFrom[variable.number()] == start.number() + 1) {
        throw cycle(program, variable);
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
