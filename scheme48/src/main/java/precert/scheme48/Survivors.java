package precert.scheme48;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import precert.scheme48.Datum.Form;
import precert.scheme48.Datum.Name;
import precert.scheme48.Value.Closure;
import precert.scheme48.Value.Special;

/**
 * Writes out the load-time values that {@code main} reaches. Each procedure, vector, string and
 * assigned variable becomes one global, so what was shared stays shared.
 */
final class Survivors {
  /** Beyond so many stores, a table is smaller and quicker to check as packed text. */
  private static final int MOST_STORES = 1024;

  final Names names;
  final Budget budget;
  private final Map<String, RecordType> recordTypes;
  private final Function<String, Value> support;
  private final IdentityHashMap<Value, String> valueNames = new IdentityHashMap<>();
  private final IdentityHashMap<Value, String> reservedNames = new IdentityHashMap<>();
  private final Map<Cell, String> cellNames = new HashMap<>();
  private final Map<RecordType, List<String>> recordNames = new HashMap<>();
  private final Deque<Runnable> unwritten = new ArrayDeque<>();
  private final List<Datum> records = new ArrayList<>();
  private final List<Datum> procedures = new ArrayList<>();
  private final List<Datum> initialisers = new ArrayList<>();

  /** The last operand gives the procedures of the built-in structure {@code %support}, by name. */
  Survivors(
      Names names,
      Budget budget,
      Map<String, RecordType> recordTypes,
      Function<String, Value> support) {
    this.names = names;
    this.budget = budget;
    this.recordTypes = recordTypes;
    this.support = support;
  }

  List<Datum> program(Cell main) {
    Place place = main.variable.place.or(Place.START);
    int count =
        main.read(place) instanceof Closure closure ? closure.lambda().parameters().size() : -1;
    if (count != 0 && count != 2) {
      throw new LoadError(
          place, "main must be a procedure with no parameters, or with argc and argv");
    }
    List<Datum> operands =
        count == 0
            ? List.of()
            : List.of(Form.of("argument-count", place), Form.of("arguments", place));
    // These two are found and put in by name after the locals are named, so none may share it.
    String vectorMaker = reserve("new-vector");
    reserve("new-characters");
    budget.blame("writing out what main reaches", place);
    Datum start = Form.of(variable(main, place), place, operands);
    List<Datum> program = finished(start);
    CharacterVectors vectors = new CharacterVectors(program, vectorMaker, budget);
    Function<Place, Datum> stringMaker =
        use -> value(support.apply("new-characters"), "", use, use);
    procedures.replaceAll(form -> vectors.rewritten(form, stringMaker));
    initialisers.replaceAll(form -> vectors.rewritten(form, stringMaker));
    return finished(new ExitStatus(program, budget).of(start));
  }

  private String reserve(String procedure) {
    return reservedNames.computeIfAbsent(support.apply(procedure), it -> names.take(procedure));
  }

  private List<Datum> finished(Datum start) {
    while (!unwritten.isEmpty()) {
      unwritten.pop().run();
    }
    return Stream.of(records, procedures, initialisers, List.of(start))
        .flatMap(List::stream)
        .toList();
  }

  /** A use of a variable that was made at load time. One that is never assigned is its value. */
  Datum variable(Cell cell, Place use) {
    Binding.Variable variable = cell.variable;
    Place home = variable.place.or(use);
    if (!variable.isAssigned) {
      return value(cell.read(use), variable.name, home, use);
    }
    String name = cellNames.get(cell);
    if (name == null) {
      name = names.take(variable.name);
      cellNames.put(cell, name);
      define(name, value(cell.read(use), variable.name, home, home), home);
    }
    return new Name(name, use);
  }

  /**
   * An expression for a value.
   *
   * @param hint a name for it, if it needs one and has none
   * @param home a place for its definition, likewise
   */
  Datum value(Value value, String hint, Place home, Place use) {
    budget.spend(Budget.OBJECT);
    if (value instanceof Value.Int number) {
      return word(number, use);
    } else if (value instanceof Value.Chr character) {
      return character(character.code(), use);
    } else if (value instanceof Value.Bool || value == Special.LOADING) {
      return new Datum.Bool(value != Special.LOADING && value.isTrue(), use);
    } else if (value == Special.UNSPECIFIC) {
      return unspecific(use);
    } else if (value instanceof Value.Rebuilt call) {
      return Form.of(
          call.standard(),
          use,
          call.operands().stream().map(word -> new Datum.Int(word, use)).toList());
    } else if (value instanceof Value.Primitive primitive) {
      if (primitive.standard() == null) {
        throw new LoadError(use, primitive.name() + " exists only at load time");
      }
      return new Name(primitive.standard(), use);
    } else if (value instanceof Value.RecordProcedure procedure) {
      return new Name(recordNames(procedure.type()).get(procedure.index() + 1), use);
    } else if (value instanceof Closure
        || value instanceof Value.Vector
        || value instanceof Value.Str) {
      return new Name(global(value, hint, value.place().or(home)), use);
    } else if (value instanceof Value.Unsupported unsupported) {
      throw unsupported.refusal(use);
    }
    String kind =
        value instanceof Value.Symbol
            ? "the symbol "
            : value instanceof Value.Results ? "" : "the list ";
    throw new LoadError(use, kind + Describer.describe(value) + " can exist only at load time");
  }

  static Datum unspecific(Place place) {
    return Form.of("if", place, new Datum.Bool(false, place), new Datum.Bool(false, place));
  }

  private static Datum word(Value.Int number, Place use) {
    if (number.value().bitLength() > (number.value().signum() < 0 ? 31 : 32)) {
      throw new LoadError(use, Describer.describe(number) + " does not fit a 32-bit word");
    }
    return new Datum.Int(number.value().intValue(), use);
  }

  private static Datum character(int code, Place use) {
    return code < 128
        ? new Datum.Chr(code, use)
        : Form.of("integer->char", use, new Datum.Int(code, use));
  }

  /** Whether a string can be written as a literal. One that was made stays writable instead. */
  boolean isText(Value.Str string) {
    budget.spend(string.bytes().length());
    return string.isLiteral()
        && string.text().chars().noneMatch(code -> code == 0 || code == 0xFFFD);
  }

  private String global(Value value, String hint, Place home) {
    String known = valueNames.get(value);
    if (known != null) {
      return known;
    }
    // The core takes a variable whose name has stars around it to be mutable.
    String wanted = value instanceof Closure closure ? closure.lambda().name() : "";
    String stem = wanted.isEmpty() ? hint.replaceAll("^\\*(.+)\\*$", "$1") : wanted;
    String name = Objects.requireNonNullElseGet(reservedNames.get(value), () -> names.take(stem));
    valueNames.put(value, name);
    budget.enter();
    if (value instanceof Closure closure) {
      unwritten.add(() -> procedures.add(Residual.procedure(name, closure, home, this)));
    } else if (value instanceof Value.Str string) {
      string(name, string, home);
    } else {
      vector(name, ((Value.Vector) value).items(), home);
    }
    return budget.leave(name);
  }

  private void string(String name, Value.Str string, Place place) {
    StringBuilder bytes = string.bytes();
    if (isText(string)) {
      define(name, new Datum.Text(string.text(), place), place);
      return;
    }
    define(name, Form.of("make-string", place, new Datum.Int(bytes.length(), place)), place);
    for (int i = 0; i < bytes.length(); i++) {
      if (bytes.charAt(i) != 0) {
        store("string-set!", name, i, character(bytes.charAt(i), place), place);
      }
    }
  }

  /** An element that was never given a value takes that of another. */
  private void vector(String name, List<Value> items, Place place) {
    budget.spend(items.size());
    Datum size = new Datum.Int(items.size(), place);
    Value fill = commonest(items);
    if (fill == Special.UNSPECIFIC) {
      define(name, Form.of("addr->vector", place, Form.of("make-vector", place, size)), place);
      return;
    }
    define(
        name,
        Form.of("make-vector", place, size, element(fill, name, items.indexOf(fill), place)),
        place);
    List<Integer> others = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) != Special.UNSPECIFIC && !items.get(i).isSame(fill)) {
        others.add(i);
      }
    }
    String unpacker =
        fill instanceof Value.Int
            ? "unpack-integers!"
            : fill instanceof Value.Chr
                ? "unpack-characters!"
                : fill instanceof Value.Bool ? "unpack-booleans!" : "";
    if (others.size() > MOST_STORES
        && !unpacker.isEmpty()
        && others.stream().allMatch(i -> fill.getClass().isInstance(items.get(i)))) {
      Datum text = new Datum.Text(packed(items, others, place), place);
      initialisers.add(
          Form.of(
              value(support.apply(unpacker), unpacker, place, place),
              place,
              List.of(new Name(name, place), text)));
      return;
    }
    for (int i : others) {
      store("vector-set!", name, i, element(items.get(i), name, i, place), place);
    }
  }

  private Datum element(Value item, String vector, int index, Place place) {
    return value(item, vector + "/" + index, place, place);
  }

  /** The value that most elements have, if one does; and otherwise any that is not unspecific. */
  private static Value commonest(List<Value> items) {
    Value candidate = Special.UNSPECIFIC;
    int lead = 0;
    for (Value item : items) {
      if (item != Special.UNSPECIFIC) {
        candidate = lead == 0 ? item : candidate;
        lead += item.isSame(candidate) ? 1 : -1;
      }
    }
    return candidate;
  }

  /** For each index, its distance from the last and then its word, as {@code tables.scm} says. */
  private String packed(List<Value> items, List<Integer> indices, Place place) {
    StringBuilder text = new StringBuilder();
    int last = 0;
    for (int i : indices) {
      budget.spend(Budget.OBJECT);
      Value item = items.get(i);
      pack(i - last, text);
      if (item instanceof Value.Int number) {
        pack(((Datum.Int) word(number, place)).value(), text);
      } else {
        pack(item instanceof Value.Chr character ? character.code() : item.isTrue() ? 1 : 0, text);
      }
      last = i;
    }
    return text.toString();
  }

  private static void pack(int word, StringBuilder text) {
    for (char digit : Integer.toUnsignedString(word, 32).toCharArray()) {
      text.append((char) ('@' + Character.digit(digit, 32)));
    }
    text.setCharAt(text.length() - 1, (char) (text.charAt(text.length() - 1) - 32));
  }

  /** The name of a record type, and then those of its procedures. */
  private List<String> recordNames(RecordType type) {
    return recordNames.computeIfAbsent(
        type,
        key -> {
          List<String> taken = new ArrayList<>(List.of(type.writtenName()));
          type.procedures.forEach(procedure -> taken.add(names.take(procedure.name())));
          unwritten.add(
              () ->
                  records.add(
                      type.definition(
                          taken.get(0), index -> taken.get(index + 1), this::recordName)));
          return taken;
        });
  }

  private String recordName(Syntax name) {
    if (!recordTypes.containsKey(name.name())) {
      throw name.error(name.name() + " is not a type");
    }
    return recordNames(Objects.requireNonNull(recordTypes.get(name.name()))).get(0);
  }

  private void define(String name, Datum value, Place place) {
    initialisers.add(Form.of("define", place, new Name(name, place), value));
  }

  private void store(String procedure, String name, int index, Datum value, Place place) {
    budget.spend(8 * Budget.OBJECT);
    initialisers.add(
        Form.of(procedure, place, new Name(name, place), new Datum.Int(index, place), value));
  }
}
