package precert.certificates;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value in a certificate, which knows its place there, such as {@code steps[3].at}. Each accessor
 * throws a {@link FormatException} that names the place unless the value has the shape asked for.
 */
public record Field(Json value, @Nullable Field parent, String step) {
  private static final String NUMBER = "an integer from 0 to 2147483647, in plain decimal";

  /** The whole document, or the body of a certificate. */
  public Field(Json root) {
    this(root, null, "");
  }

  /** Requires an object with no key but these, and returns it. {@link #get} finds a missing one. */
  public Field only(String... keys) {
    for (String name : members().keySet()) {
      if (!List.of(keys).contains(name)) {
        throw error("unknown field \"" + name + "\"");
      }
    }
    return this;
  }

  /** Whether this object has a member that is optional. */
  public boolean has(String name) {
    return members().containsKey(name);
  }

  /** A member that is optional. */
  public Optional<Field> optional(String name) {
    return has(name) ? Optional.of(get(name)) : Optional.empty();
  }

  /** A member that this object must have. */
  public Field get(String name) {
    Json member = members().get(name);
    if (member == null) {
      throw error("missing field \"" + name + "\"");
    }
    return new Field(member, this, parent == null ? name : "." + name);
  }

  /** This string. */
  public String text() {
    return as(Json.Text.class, "a string").value();
  }

  /** This number, which must not be negative. */
  public int number() {
    if (signed() < 0) {
      throw error(signed() + " is not " + NUMBER);
    }
    return signed();
  }

  /** This number, of either sign. */
  public int signed() {
    return as(Json.Int.class, "a number").value();
  }

  /** This array, with each element converted. */
  public <T> List<T> list(Function<Field, T> convert) {
    List<T> items = new ArrayList<>();
    for (Json element : as(Json.Array.class, "an array").elements()) {
      items.add(convert.apply(new Field(element, this, "[" + items.size() + "]")));
    }
    return List.copyOf(items);
  }

  /** This array of strings. */
  public List<String> texts() {
    return list(Field::text);
  }

  /** This array of numbers. */
  public List<Integer> numbers() {
    return list(Field::number);
  }

  /** This object as a table with any keys, each value converted. */
  public <T> SortedMap<String, T> byName(Function<Field, T> convert) {
    SortedMap<String, T> table = new TreeMap<>();
    members().keySet().forEach(name -> table.put(name, convert.apply(get(name))));
    return table;
  }

  /** This object as a table whose keys are numbers, each value converted. */
  public <T> SortedMap<Integer, T> byNumber(Function<Field, T> convert) {
    SortedMap<Integer, T> table = new TreeMap<>();
    for (String name : members().keySet()) {
      OptionalInt number = JsonReader.integer(name);
      if (number.isEmpty() || number.getAsInt() < 0) {
        throw error("the key \"" + name + "\" is not " + NUMBER);
      }
      table.put(number.getAsInt(), convert.apply(get(name)));
    }
    return table;
  }

  /** An exception that says what is wrong at this place. */
  public FormatException error(String problem) {
    return new FormatException(parent == null ? "the certificate" : path(), problem);
  }

  Map<String, Json> members() {
    return as(Json.Members.class, "an object").members();
  }

  private <T extends Json> T as(Class<T> shape, String name) {
    if (!shape.isInstance(value)) {
      throw error("expected " + name);
    }
    return shape.cast(value);
  }

  private String path() {
    return parent == null ? "" : parent.path() + step;
  }
}
