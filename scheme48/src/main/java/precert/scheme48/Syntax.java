package precert.scheme48;

import java.util.ArrayList;
import java.util.List;
import precert.scheme48.Value.Identifier;
import precert.scheme48.Value.Pair;
import precert.scheme48.Value.Special;

/**
 * A value seen as source text. To ask for a part that is not there is an error.
 *
 * @param place its own, or if it has none that of the form around it
 */
record Syntax(Value value, Place place, Budget budget) {
  static final int ANY = Integer.MAX_VALUE;

  Syntax {
    place = value.place().or(place);
  }

  /** A value that lies in this form, or that stands for it. */
  Syntax part(Value part) {
    return new Syntax(part, place, budget);
  }

  /** The items of this list, up to its end or its dot. */
  List<Value> front() {
    List<Value> items = new ArrayList<>();
    for (Value rest = value; rest instanceof Pair pair; rest = pair.cdr) {
      budget.spend(4);
      items.add(pair.car);
    }
    return items;
  }

  /** What follows so many items. */
  Value after(int count) {
    Value rest = value;
    for (int i = 0; i < count; i++) {
      rest = rest instanceof Pair pair ? pair.cdr : rest;
    }
    return rest;
  }

  List<Value> values() {
    List<Value> items = front();
    if (after(items.size()) != Special.EMPTY_LIST) {
      throw error("a list is needed here, not " + Describer.describe(value));
    }
    return items;
  }

  List<Syntax> items() {
    return values().stream().map(this::part).toList();
  }

  /** The items of this list, which should look like {@code shape}. */
  List<Syntax> items(int fewest, int most, String shape) {
    int size = front().size();
    if (size < fewest || size > most || after(size) != Special.EMPTY_LIST) {
      throw error("this should have the form " + shape);
    }
    return items();
  }

  /** The items after the first. */
  List<Syntax> rest() {
    return part(after(1)).items();
  }

  Identifier identifier() {
    if (value instanceof Identifier identifier) {
      return identifier;
    }
    throw error("a name is needed here, not " + Describer.describe(value));
  }

  String name() {
    return identifier().name();
  }

  /** The name that heads this list, or the empty string. */
  String head() {
    return value instanceof Pair pair && pair.car instanceof Identifier head ? head.name() : "";
  }

  /** This text as a constant: a copy in which each alias is a symbol, and each string a literal. */
  Value quoted() {
    budget.enter();
    budget.spend(Budget.OBJECT);
    Value quoted = value;
    if (value instanceof Value.Alias alias) {
      quoted = new Value.Symbol(alias.name(), place);
    } else if (value instanceof Value.Str string && !string.isLiteral()) {
      budget.spend(string.bytes().length());
      quoted = new Value.Str(new StringBuilder(string.bytes()), true, place);
    } else if (value instanceof Value.Vector vector) {
      quoted = new Value.Vector(quoted(vector.items()), place);
    } else if (value instanceof Pair) {
      List<Value> items = front();
      quoted = Pair.list(quoted(items), part(after(items.size())).quoted(), place);
    }
    return budget.leave(quoted);
  }

  private List<Value> quoted(List<Value> items) {
    List<Value> copies = new ArrayList<>();
    for (Value item : items) {
      copies.add(part(item).quoted());
    }
    return copies;
  }

  LoadError error(String message) {
    return new LoadError(place, message);
  }
}
