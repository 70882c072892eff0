package precert.scheme48;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import precert.scheme48.Datum.Form;
import precert.scheme48.Datum.Name;

/** A {@code define-record-type}. It survives whole, if the program reaches any part of it. */
final class RecordType {
  private static final List<String> CORE_TYPES =
      List.of(
          "integer", "char", "boolean", "string", "address", "port", "input-port", "output-port");

  final String name;
  final Place place;

  /** The maker's name, and then each field's getter and setter. */
  final List<Syntax> procedures = new ArrayList<>();

  final List<Syntax> makerFields;
  private final List<List<Syntax>> fields = new ArrayList<>();

  RecordType(Syntax form) {
    List<Syntax> items =
        form.items(
            4,
            Syntax.ANY,
            "(define-record-type NAME :NAME (MAKER FIELD ...) (FIELD TYPE GETTER [SETTER]) ...)");
    name = items.get(1).name();
    place = form.place();
    procedures.add(items.get(3).items(1, Syntax.ANY, "(MAKER FIELD ...)").get(0));
    makerFields = items.get(3).rest();
    for (Syntax field : items.subList(4, items.size())) {
      List<Syntax> parts = field.items(3, 4, "(FIELD TYPE GETTER [SETTER])");
      fields.add(parts);
      procedures.addAll(parts.subList(2, parts.size()));
    }
  }

  /** Its name in the loaded program, where some names are those of other types. */
  String writtenName() {
    return CORE_TYPES.contains(name) ? name + "~record" : Names.spellable(name);
  }

  /**
   * The same definition in the loaded program.
   *
   * @param procedureNames each procedure's name there, by its index
   * @param records the name there of a record type that a field mentions
   */
  Datum definition(
      String ownName, IntFunction<String> procedureNames, Function<Syntax, String> records) {
    List<Datum> items = new ArrayList<>();
    items.add(new Name(ownName, place));
    items.add(new Name(":" + ownName, place));
    items.add(
        Form.of(
            procedureNames.apply(0),
            procedures.get(0).place(),
            makerFields.stream().map(RecordType::fieldName).toList()));
    int index = 1;
    for (List<Syntax> field : fields) {
      List<Datum> parts =
          new ArrayList<>(List.of(fieldName(field.get(0)), type(field.get(1), records)));
      for (Syntax procedure : field.subList(2, field.size())) {
        parts.add(new Name(procedureNames.apply(index++), procedure.place()));
      }
      items.add(new Form(parts, field.get(0).place()));
    }
    return Form.of("define-record-type", place, items);
  }

  private static Datum fieldName(Syntax field) {
    field.budget().spend(8L * field.name().length());
    return new Name(Names.spellable(field.name()), field.place());
  }

  private static Datum type(Syntax type, Function<Syntax, String> records) {
    type.budget().spend(Budget.OBJECT);
    type.budget().enter();
    Place at = type.place();
    Datum written =
        switch (type.head()) {
          case "^" -> {
            Datum element = type(type.items(2, 2, "(^ TYPE)").get(1), records);
            yield element.equals(new Name("char", element.place()))
                ? new Name("string", at)
                : Form.of("^", at, element);
          }
          case "=>" -> {
            List<Syntax> parts = type.items(3, Syntax.ANY, "(=> (TYPE ...) TYPE ...)");
            Datum parameters = new Form(types(parts.get(1).items(), records), at);
            yield Form.of(
                "=>",
                at,
                Form.of(parameters, at, types(parts.subList(2, parts.size()), records)).items());
          }
          default -> new Name(namedType(type, records), at);
        };
    return type.budget().leave(written);
  }

  private static List<Datum> types(List<Syntax> types, Function<Syntax, String> records) {
    return types.stream().map(type -> type(type, records)).toList();
  }

  /** No value of type float, unit or null is ever used, so any word will do for them. */
  private static String namedType(Syntax type, Function<Syntax, String> records) {
    return switch (type.name()) {
      case "integer", "unsigned-integer", "float", "unit", "null" -> "integer";
      case "char", "boolean", "address", "input-port", "output-port" -> type.name();
      default -> records.apply(type);
    };
  }
}
