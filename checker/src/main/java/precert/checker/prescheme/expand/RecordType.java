package precert.checker.prescheme.expand;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireFound;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.RecordField;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;

/** {@code (define-record-type NAME TAG (MAKER F...) (FIELD TYPE GETTER [SETTER])...)}. */
final class RecordType {
  private static final Map<String, Type> BASES =
      Map.of(
          "integer", Type.Base.INT,
          "char", Type.Base.CHR,
          "boolean", Type.Base.BOOL,
          "string", Type.Base.STRING,
          "address", Type.Vector.ADDR,
          "port", Type.Base.PORT,
          "input-port", Type.Base.PORT,
          "output-port", Type.Base.PORT);

  final String name;
  final List<Datum> clauses;
  private final Datum form;
  private final int firstField;
  private final Map<String, Integer> indices = new HashMap<>();

  /** Takes the number of fields that the program has declared before. */
  RecordType(Datum form, int firstField) {
    this.form = form;
    this.firstField = firstField;
    name = form.get(1).name();
    require(form.get(2) instanceof Datum.Name, "a name is needed");
    clauses = form.from(4).items();
    for (Datum clause : clauses) {
      String field = clause.sized(3, 4).get(0).name();
      require(!indices.containsKey(field), "a record type has a field twice");
      indices.put(field, indices.size());
    }
  }

  /** Passes on the name and lambda of the maker, and then of each getter and setter. */
  void defineProcedures(Standard standard, BiConsumer<String, Supplier<Term>> define) {
    define.accept(form.get(3).get(0).name(), () -> maker(standard));
    for (int i = 0; i < clauses.size(); i++) {
      int index = i;
      Datum clause = clauses.get(index);
      define.accept(clause.get(2).name(), () -> accessor(Primitive.VECTOR_REF, index, 1));
      if (clause.size() == 4) {
        define.accept(clause.get(3).name(), () -> accessor(Primitive.VECTOR_SET, index, 2));
      }
    }
  }

  private Term maker(Standard standard) {
    List<String> names = form.get(3).from(1).names();
    require(Set.copyOf(names).size() == names.size(), "a form binds a name twice");
    List<Variable> parameters = Expander.variables(names, Variable.Kind.PARAMETER);
    Variable t = Variable.temporary(Variable.Kind.PARAMETER);
    Term fill = make(Head.Form.BEGIN);
    for (Variable field : parameters) {
      int index = requireFound(indices.get(field.label), "a maker takes what is not a field");
      fill.add(access(Primitive.VECTOR_SET, t, index).add(make(field)));
    }
    fill.add(make(t));
    Term room = standard.call("%make-record", List.of(integer(clauses.size())), form.position());
    return make(
        new Head.Lambda(parameters), Term.let(List.of(t), fill, List.of(room), form.position()));
  }

  private Term accessor(Primitive primitive, int index, int arity) {
    List<Variable> t = Variable.temporaries(arity);
    List<Term> stored = Term.references(t.subList(1, arity), form.position());
    return make(new Head.Lambda(t), access(primitive, t.get(0), index).add(stored));
  }

  private Term access(Primitive primitive, Variable record, int index) {
    Term field = make(Primitive.FIELD, make(record), integer(firstField + index));
    return make(primitive, field, integer(index));
  }

  /** The fields, whose types may name any of these record types. */
  List<RecordField> fields(Set<String> records) {
    List<RecordField> fields = new ArrayList<>();
    try {
      for (Datum clause : clauses) {
        fields.add(new RecordField(new Type.Record(name), type(clause.get(1), records)));
      }
    } catch (Rejection rejection) {
      throw rejection.at(form.position());
    }
    return fields;
  }

  private static Type type(Datum datum, Set<String> records) {
    if (datum.isHeadedBy("^")) {
      return new Type.Vector(type(datum.sized(2, 2).get(1), records));
    } else if (datum.isHeadedBy("=>")) {
      List<Type> results = types(datum.sized(3, datum.size()).from(2), records);
      Type result = results.size() == 1 ? results.get(0) : new Type.Values(results);
      return new Type.Procedure(types(datum.get(1), records), result);
    }
    Type base = BASES.get(datum.name());
    require(base != null || records.contains(datum.name()), "a field has an unknown type");
    return base != null ? base : new Type.Record(datum.name());
  }

  private static List<Type> types(Datum data, Set<String> records) {
    return data.items().stream().map(datum -> type(datum, records)).toList();
  }

  private Term integer(int value) {
    return make(Constant.integer(value));
  }

  private Term make(Head head, Term... children) {
    return new Term(head, form.position(), children);
  }
}
