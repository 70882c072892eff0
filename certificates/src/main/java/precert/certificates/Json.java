package precert.certificates;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * The part of JSON that certificates use: no fractions, booleans or null. Build a tree with these
 * records and methods, and take one apart with {@link Field}.
 */
public sealed interface Json {
  /** A string. */
  record Text(String value) implements Json {}

  /** An integer of 32 bits. */
  record Int(int value) implements Json {}

  /** An array. */
  record Array(List<Json> elements) implements Json {}

  /** An object, whose members are written in the map's order. */
  record Members(Map<String, Json> members) implements Json {
    /** Starts an empty object. */
    public Members() {
      this(new LinkedHashMap<>());
    }

    /** Adds a member, and returns this object. */
    public Members put(String key, Json value) {
      members.put(key, value);
      return this;
    }

    /** Adds an optional array or object, unless it is empty. */
    public Members putUnlessEmpty(String key, Json value) {
      boolean empty = value.equals(new Array(List.of())) || value.equals(new Members());
      return empty ? this : put(key, value);
    }

    /** Adds a string. */
    public Members put(String key, String value) {
      return put(key, new Text(value));
    }

    /** Adds a number. */
    public Members put(String key, int value) {
      return put(key, new Int(value));
    }
  }

  /** An array of the items, each converted. */
  static <T> Array array(List<T> items, Function<T, Json> convert) {
    return new Array(items.stream().map(convert).toList());
  }

  /** An array of strings. */
  static Array texts(List<String> items) {
    return array(items, Text::new);
  }

  /** An array of numbers. */
  static Array numbers(List<Integer> items) {
    return array(items, Int::new);
  }

  /** An object of the entries, in their order, with each key printed and each value converted. */
  static <K, V> Members members(Map<K, V> entries, Function<V, Json> convert) {
    Members result = new Members();
    entries.forEach((key, value) -> result.put(key.toString(), convert.apply(value)));
    return result;
  }

  /** This value's text. Each field of a document is on a line, and so is each element of one. */
  default String write(int depth) {
    StringJoiner items = depth < 2 ? new StringJoiner(",\n", "\n", "\n") : new StringJoiner(", ");
    items.setEmptyValue("");
    if (this instanceof Members object) {
      object.members.forEach((key, it) -> items.add(quote(key) + ": " + it.write(depth + 1)));
      return "{" + items + "}";
    } else if (this instanceof Array array) {
      array.elements.forEach(element -> items.add(element.write(depth + 1)));
      return "[" + items + "]";
    }
    return this instanceof Text text ? quote(text.value) : Integer.toString(((Int) this).value);
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
