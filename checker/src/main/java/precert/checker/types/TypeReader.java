package precert.checker.types;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.checker.refusal.Rejection;
import precert.checker.term.Type;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;

/** Reads a certificate's types. Each is made once, so types are equal only if they are the same. */
final class TypeReader {
  private static final int MAX_NESTING = 1000;

  private final Map<List<Type>, Type> procedures = new HashMap<>();

  Type read(String text) {
    return type(DatumReader.readOne(text), 0);
  }

  private Type type(Datum datum, int nesting) {
    require(nesting <= MAX_NESTING, "past the limit of " + MAX_NESTING + " nested types");
    for (Type.Base base : Type.Base.values()) {
      if (base != Type.Base.ANY && isName(datum, base.toString())) {
        return base;
      }
    }
    List<Datum> items = datum instanceof Datum.Form form ? form.items() : List.of();
    if (items.size() < 2 || !isName(items.get(0), "->")) {
      throw new Rejection("not a type");
    }
    List<Type> parts = new ArrayList<>();
    for (Datum item : items.subList(1, items.size())) {
      parts.add(type(item, nesting + 1));
    }
    int arity = parts.size() - 1;
    Type fresh = new Type.Procedure(parts.subList(0, arity), parts.get(arity));
    Type known = procedures.putIfAbsent(parts, fresh);
    return known == null ? fresh : known;
  }

  private static boolean isName(Datum datum, String spelling) {
    return datum instanceof Datum.Name name && name.text().equalsIgnoreCase(spelling);
  }
}
