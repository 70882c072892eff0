package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.checker.layout.Formula.Kind;
import precert.checker.layout.Formula.Location;
import precert.checker.layout.Instance.Equation;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Operator;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;

/**
 * Reads the locations and terms of one instance or convention, and admits only what exists there.
 */
record Vocabulary(AbstractMachine machine, int cells, int slots, int depth, Set<Integer> stale) {
  Map<String, Equation> equations(Map<String, String> texts) {
    Map<String, Equation> equations = new LinkedHashMap<>();
    for (Map.Entry<String, String> text : texts.entrySet()) {
      Location location = location(text.getKey());
      Equation equation = new Equation(location, formula(DatumReader.readOne(text.getValue())));
      if (equations.put(location.name(), equation) != null) {
        throw new Rejection(location.name() + " is given a term both by name and by its cell");
      }
    }
    return equations;
  }

  /** The cell of a variable that is not stale is another name for the variable. */
  Location location(String name) {
    int number = number(name);
    if (name.equals("v")) {
      return new Location(Kind.VALUE, 0, name);
    } else if (is(name, 's', number, slots)) {
      return new Location(Kind.SLOT, number, name);
    } else if (is(name, 'g', number, machine.variables())) {
      return new Location(Kind.VARIABLE, number, name);
    } else if (is(name, 'd', number, 8)) {
      return new Location(Kind.REGISTER, number, name);
    } else if (is(name, 'a', number, 7)) {
      return new Location(Kind.REGISTER, Processor.A0 + number, name);
    } else if (is(name, 'f', number - 1, depth)) {
      return new Location(Kind.FRAME, number, name);
    } else if (is(name, 'c', number, cells)) {
      return number < machine.variables() && !stale.contains(number)
          ? new Location(Kind.VARIABLE, number, "g" + number)
          : new Location(Kind.CELL, number, name);
    }
    throw new Rejection("there is no location " + name + " here");
  }

  private Formula formula(Datum datum) {
    if (datum instanceof Datum.Int literal) {
      return new Formula.Literal(literal.value());
    } else if (datum instanceof Datum.Name name) {
      String text = name.text();
      return text.startsWith("p") ? machine.procedureValue(number(text)) : location(text);
    }
    List<Datum> items = datum instanceof Datum.Form form ? form.items() : List.of();
    require(items.size() == 3, "a term is not an integer, a name or (O T T)");
    Operator operator =
        items.get(0) instanceof Datum.Name name ? Operator.spelled(name.text()) : null;
    if (operator == null) {
      throw new Rejection("a term has an unknown operator");
    }
    return new Formula.Operation(operator, formula(items.get(1)), formula(items.get(2)));
  }

  private static boolean is(String name, char letter, int number, int count) {
    return number >= 0 && number < count && name.charAt(0) == letter;
  }

  /** What follows the first letter, or -1 unless that is decimal with no leading zero. */
  private static int number(String name) {
    int number = 0;
    for (int i = 1; i < name.length(); i++) {
      number = number * 10 + name.charAt(i) - '0';
    }
    return number >= 0 && name.length() > 1 && name.substring(1).equals("" + number) ? number : -1;
  }
}
