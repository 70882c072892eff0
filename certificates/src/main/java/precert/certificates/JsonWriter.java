package precert.certificates;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.StringJoiner;

/** Writes a document with each field on a line, and each element of a field on one too. */
final class JsonWriter {
  private JsonWriter() {}

  static String write(Json value, int depth) {
    if (value instanceof Json.Text text) {
      return quote(text.value());
    } else if (value instanceof Json.Int number) {
      return Integer.toString(number.value());
    }
    StringJoiner items = depth < 2 ? new StringJoiner(",\n", "\n", "\n") : new StringJoiner(", ");
    items.setEmptyValue("");
    if (value instanceof Json.Members object) {
      object.members().forEach((key, it) -> items.add(quote(key) + ": " + write(it, depth + 1)));
      return "{" + items + "}";
    }
    ((Json.Array) value).elements().forEach(it -> items.add(write(it, depth + 1)));
    return "[" + items + "]";
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
