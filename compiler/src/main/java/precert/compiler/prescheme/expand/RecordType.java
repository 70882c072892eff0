package precert.compiler.prescheme.expand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Field;
import precert.compiler.prescheme.term.FieldType;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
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

/** A {@code define-record-type} of the right shape. */
record RecordType(Expressions in, Form form, Name name, List<Name> maker, List<Clause> clauses) {
  /** {@code (FIELD TYPE GETTER [SETTER])}. */
  record Clause(Name field, Datum type, List<Name> accessors) {}

  private static final Keyword KEYWORD = Keyword.DEFINE_RECORD_TYPE;
  private static final int FIRST_CLAUSE = 4;
  private static final Map<String, Sort> SORTS =
      Map.of(
          "integer", Sort.INT,
          "char", Sort.CHR,
          "boolean", Sort.BOOL,
          "string", Sort.STRING,
          "address", Sort.ADDR,
          "port", Sort.PORT,
          "input-port", Sort.PORT,
          "output-port", Sort.PORT);

  static RecordType parse(Expressions in, Datum datum) {
    Form form = in.atLeast(datum, FIRST_CLAUSE, KEYWORD);
    if (form.get(2) instanceof Form) {
      throw in.error(form, Diagnostic.UNTYPED_RECORD, KEYWORD.shape);
    }
    Name name = names(in, form.items().subList(1, 3)).get(0);
    List<Name> maker = names(in, in.atLeast(form.get(3), 1, KEYWORD).items());
    List<Clause> clauses = new ArrayList<>();
    Set<String> fields = new HashSet<>();
    for (Datum each : form.items().subList(FIRST_CLAUSE, form.size())) {
      if (each instanceof Name) {
        throw in.error(each, Diagnostic.UNTYPED_RECORD, KEYWORD.shape);
      }
      List<Datum> items = in.sized(each, 3, 4, KEYWORD).items();
      Name field = names(in, items.subList(0, 1)).get(0);
      if (!fields.add(field.text())) {
        throw in.error(field, Diagnostic.BOUND_TWICE, field.text());
      }
      clauses.add(new Clause(field, items.get(1), names(in, items.subList(2, items.size()))));
    }
    for (Name field : maker.subList(1, maker.size())) {
      if (!fields.contains(field.text())) {
        throw in.error(field, Diagnostic.UNKNOWN_FIELD, field.text());
      }
    }
    return new RecordType(in, form, name, maker, clauses);
  }

  private static List<Name> names(Expressions in, List<Datum> data) {
    List<Name> names = new ArrayList<>();
    for (Datum datum : data) {
      if (!(datum instanceof Name name)) {
        throw in.malformed(datum, KEYWORD);
      }
      names.add(name);
    }
    return names;
  }

  /** The names of its procedures, in the order of their definitions. */
  List<Name> definedNames() {
    List<Name> names = new ArrayList<>(maker.subList(0, 1));
    for (Clause clause : clauses) {
      names.addAll(clause.accessors());
    }
    return names;
  }

  /** Its procedures in that order, given the number of its first field. */
  List<Term> procedures(int firstField) {
    List<Term> procedures = new ArrayList<>(List.of(maker(firstField)));
    for (int i = 0; i < clauses.size(); i++) {
      List<Name> accessors = clauses.get(i).accessors();
      for (int role = 0; role < accessors.size(); role++) {
        Position at = in.at(form, accessors.get(role).text());
        List<Variable> parameters = new ArrayList<>(List.of(Variable.temporary(at)));
        if (role > 0) {
          parameters.add(Variable.temporary(at));
        }
        Term body = access(at, firstField, i, parameters);
        procedures.add(new Lambda(at, new Title(at.construct(), false, false), parameters, body));
      }
    }
    return procedures;
  }

  private Term maker(int firstField) {
    Position at = in.at(form, maker.get(0).text());
    List<Variable> parameters =
        new BindingForms(in, KEYWORD, at)
            .variables(List.copyOf(maker.subList(1, maker.size())), Variable.Kind.PARAMETER);
    Map<String, Integer> indices = new HashMap<>();
    for (Clause clause : clauses) {
      indices.put(clause.field().text(), indices.size());
    }
    Variable record = Variable.temporary(at);
    List<Term> terms = new ArrayList<>();
    for (Variable parameter : parameters) {
      int index = requireNonNull(indices.get(parameter.label()));
      terms.add(access(at, firstField, index, List.of(record, parameter)));
    }
    terms.add(new Reference(at, record));
    Term size = new Constant(at, Sort.INT, clauses.size());
    Term memory = in.context.templates.apply("%make-record", List.of(size), at);
    Term body = Combination.let(at, List.of(record), new Begin(at, terms), List.of(memory));
    return new Lambda(at, new Title(at.construct(), false, false), parameters, body);
  }

  /** Reads a field of the first variable, or stores the second there. */
  private static Term access(Position at, int firstField, int index, List<Variable> variables) {
    Term number = new Constant(at, Sort.INT, firstField + index);
    Term field =
        new Application(at, Primitive.FIELD, List.of(new Reference(at, variables.get(0)), number));
    Term offset = new Constant(at, Sort.INT, index);
    return variables.size() == 1
        ? new Application(at, Primitive.VECTOR_REF, List.of(field, offset))
        : new Application(
            at, Primitive.VECTOR_SET, List.of(field, offset, new Reference(at, variables.get(1))));
  }

  /** Its fields, given the names of all the program's record types. */
  List<Field> fields(Set<String> records) {
    List<Field> fields = new ArrayList<>();
    for (Clause clause : clauses) {
      fields.add(new Field(name.text(), type(clause.type(), records)));
    }
    return fields;
  }

  private FieldType type(Datum datum, Set<String> records) {
    if (datum instanceof Name word) {
      Sort sort = SORTS.get(word.text());
      if (sort != null) {
        return new FieldType.Simple(sort);
      } else if (records.contains(word.text())) {
        return new FieldType.Named(word.text());
      }
    } else if (datum instanceof Form list && list.size() > 1 && list.get(0) instanceof Name head) {
      List<Datum> rest = list.items().subList(2, list.size());
      if (head.text().equals("^") && rest.isEmpty()) {
        return new FieldType.Vector(type(list.get(1), records));
      } else if (head.text().equals("=>") && list.get(1) instanceof Form from && !rest.isEmpty()) {
        return new FieldType.Procedure(types(from.items(), records), types(rest, records));
      }
    }
    throw in.error(datum, Diagnostic.UNKNOWN_TYPE);
  }

  private List<FieldType> types(List<Datum> data, Set<String> records) {
    List<FieldType> types = new ArrayList<>();
    for (Datum datum : data) {
      types.add(type(datum, records));
    }
    return types;
  }
}
