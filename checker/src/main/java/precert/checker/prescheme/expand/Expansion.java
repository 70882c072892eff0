package precert.checker.prescheme.expand;

import static precert.checker.refusal.Rejection.requireEqual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Printer;
import precert.checker.prescheme.term.Program;
import precert.checker.prescheme.term.RecordField;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;
import precert.checker.text.Position;

/** The first term of a program: the prelude's forms, and then those of the sources. */
public final class Expansion {
  private static final Position START = new Position(0, 1);
  private static final long NODES = 1_500_000;
  private static final long NODES_PER_CHARACTER = 4;
  private static final long EXPANSIONS_PER_NODE = 4;
  private static final int EXCERPT = 60;

  /** A top-level form, which can be expanded once every definition is known. */
  private record Pending(Position position, boolean isExpression, Supplier<Term> term) {}

  private final List<Variable> defined = new ArrayList<>();
  private final List<Pending> forms = new ArrayList<>();
  private final Map<String, RecordType> records = new LinkedHashMap<>();
  private int fieldCount;
  public final Standard standard;
  public final Program program;

  /** Reads and expands the text of file 0 and of each source, by that version of the format. */
  public Expansion(int version, String prelude, List<String> sources) {
    long limit = NODES + NODES_PER_CHARACTER * sources.stream().mapToLong(String::length).sum();
    standard = new Standard(new Budget(EXPANSIONS_PER_NODE * limit, "data expanded"));
    List<Datum> data = Dialect.read(sources, version, standard.expansions);
    collect(DatumReader.readAll(prelude, 0), standard.prelude);
    standard.define(Definition.constant("%frees?", new Datum.Bool(frees(data), START)));
    // The rules that use templates are sound only if a board's file cannot change what those mean.
    for (Variable variable : defined) {
      Rejection.require(
          !standard.hasMeaning(variable.label),
          "the prelude defines the standard name " + variable.label);
    }
    collect(data, new Scope(false));
    program = new Program(defined, fields(), root(), new Budget(limit, "nodes"));
  }

  /** Requires the certificate's first term to be this one. */
  public void requireTerm(List<String> claimed) {
    List<Term> children = program.root().children();
    requireEqual("the number of forms in the term", children.size(), claimed.size());
    for (int i = 0; i < children.size(); i++) {
      String found = claimed.get(i);
      String expected = Printer.print(children.get(i), found.length() + EXCERPT);
      int differs = Arrays.mismatch(expected.toCharArray(), found.toCharArray());
      if (differs >= 0) {
        throw new Rejection("the term", excerpt(expected, differs), excerpt(found, differs))
            .at(children.get(i).position());
      }
    }
  }

  /** Requires the same of its mutable variables and its fields. */
  public void requireDeclarations(List<Integer> mutable, List<String> fields) {
    List<Integer> numbers =
        defined.stream().filter(Variable::isMutable).map(Variable::number).toList();
    requireEqual("the mutable variables", numbers, mutable);
    List<RecordField> declared = program.fields();
    requireEqual("the number of fields", declared.size(), fields.size());
    for (int k = 0; k < fields.size(); k++) {
      Rejection.requireWithin(Type.MAX_CHARACTERS, "characters", fields.get(k).length());
      requireEqual("field " + k, declared.get(k).toString(), fields.get(k));
    }
  }

  private static String excerpt(String text, int middle) {
    int start = Math.max(0, middle - EXCERPT / 2);
    return "`" + text.substring(start, Math.min(text.length(), start + EXCERPT)) + "`";
  }

  private static boolean frees(List<Datum> data) {
    for (Datum datum : data) {
      boolean isIt = datum instanceof Datum.Name name && name.text().equals("deallocate");
      if (isIt || (datum instanceof Datum.Form && frees(datum.items()))) {
        return true;
      }
    }
    return false;
  }

  private void collect(List<Datum> data, Scope scope) {
    for (Datum datum : data) {
      try {
        collect(datum, scope);
      } catch (Rejection rejection) {
        throw rejection.at(datum.position());
      }
    }
  }

  /** Only the definitions so far are in scope, so only they hide a keyword. */
  private void collect(Datum datum, Scope scope) {
    Keyword keyword = scope.keyword(datum);
    Position at = datum.position();
    if (keyword == Keyword.BEGIN) {
      collect(datum.from(1).items(), scope);
    } else if (keyword == Keyword.DEFINE) {
      Definition definition = Definition.of(datum);
      Supplier<Term> value = () -> new Expander(standard, scope, at).value(definition);
      Variable variable = define(definition.name(), value, scope, at);
      if (definition.isStarred()) {
        variable.makeMutable();
      }
    } else if (keyword == Keyword.DEFINE_RECORD_TYPE) {
      RecordType record = new RecordType(datum, fieldCount);
      Rejection.require(!records.containsKey(record.name), "a record type is declared twice");
      records.put(record.name, record);
      fieldCount += record.clauses.size();
      record.defineProcedures(standard, (name, lambda) -> define(name, lambda, scope, at));
    } else if (scope.isPrelude && datum.isHeadedBy("define-standard")) {
      standard.define(Definition.of(datum));
    } else {
      forms.add(new Pending(at, true, () -> new Expander(standard, scope, at).expand(datum)));
    }
  }

  private Variable define(String name, Supplier<Term> value, Scope scope, Position at) {
    Variable variable = new Variable(name, Variable.Kind.DEFINED);
    scope.define(variable);
    defined.add(variable);
    forms.add(
        new Pending(at, false, () -> new Term(new Head.Assignment(variable), at, value.get())));
    return variable;
  }

  private List<RecordField> fields() {
    List<RecordField> fields = new ArrayList<>();
    records.values().forEach(record -> fields.addAll(record.fields(records.keySet())));
    return List.copyOf(fields);
  }

  private Term root() {
    Term root = new Term(Head.Form.BEGIN, START);
    for (Pending form : forms) {
      try {
        root.add(form.term().get());
      } catch (Rejection rejection) {
        throw rejection.at(form.position());
      }
    }
    Pending last = forms.get(forms.size() - 1);
    if (last.isExpression() && !last.position().isInPrelude()) {
      // The call takes its operand from the root.
      return root.add(standard.call("exit", List.of(root.last()), last.position()));
    }
    return root.add(standard.call("exit", List.of(new Term(Constant.integer(0), START)), START));
  }
}
