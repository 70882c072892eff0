package precert.compiler.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import precert.certificates.Json;

/** Lists and maps as JSON. */
public final class JsonValues {
  private JsonValues() {}

  /** An array of the items, each converted. */
  public static <T> Json.Array array(List<T> items, Function<T, Json> convert) {
    List<Json> elements = new ArrayList<>(items.size());
    for (T item : items) {
      elements.add(convert.apply(item));
    }
    return new Json.Array(elements);
  }

  public static Json.Array texts(List<String> items) {
    return array(items, Json.Text::new);
  }

  public static Json.Array numbers(List<Integer> items) {
    return array(items, Json.Int::new);
  }

  /** An object of the entries, in their order, with each key printed and each value converted. */
  public static <K, V> Json.Members members(Map<K, V> entries, Function<V, Json> convert) {
    Json.Members result = new Json.Members();
    entries.forEach((key, value) -> result.put(key.toString(), convert.apply(value)));
    return result;
  }
}
