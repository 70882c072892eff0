package precert.certificates;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The part of JSON that certificates use: no fractions, booleans or null. Take a tree apart with
 * {@link Field}.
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

    /** Adds a string. */
    public Members put(String key, String value) {
      return put(key, new Text(value));
    }

    /** Adds a number. */
    public Members put(String key, int value) {
      return put(key, new Int(value));
    }
  }
}
