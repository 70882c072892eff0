package precert.checker.prescheme.types;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireFound;
import static precert.checker.refusal.Rejection.requireWithin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.checker.prescheme.term.Type;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;

/** Reads the types of a certificate. */
final class TypeReader {
  private static final Map<String, Type> BASES =
      Map.of(
          "int", Type.Base.INT,
          "chr", Type.Base.CHR,
          "bool", Type.Base.BOOL,
          "string", Type.Base.STRING,
          "port", Type.Base.PORT,
          "addr", Type.Vector.ADDR);

  /** A text is read once, so types that are spelled alike are compared at once. */
  private final Map<String, Type> known = new HashMap<>();

  Type read(String text) {
    requireWithin(Type.MAX_CHARACTERS, "characters", text.length());
    return known.computeIfAbsent(text, it -> type(DatumReader.readOne(it)));
  }

  private Type type(Datum datum) {
    if (datum instanceof Datum.Name name) {
      return requireFound(BASES.get(name.text()), "not a type");
    } else if (datum.isHeadedBy("vector") && datum.size() == 2) {
      return new Type.Vector(word(datum.get(1)));
    } else if (datum.isHeadedBy("record") && datum.size() == 2) {
      return new Type.Record(datum.get(1).name());
    } else if (datum.isHeadedBy("values") && datum.size() > 2) {
      return new Type.Values(datum.from(1).items().stream().map(this::word).toList());
    }
    require(datum.isHeadedBy("->") && datum.size() > 1, "not a type");
    List<Type> parts = datum.from(1).items().stream().map(this::type).toList();
    return new Type.Procedure(parts.subList(0, parts.size() - 1), parts.get(parts.size() - 1));
  }

  private Type word(Datum datum) {
    return Agreement.requireWord(type(datum));
  }
}
