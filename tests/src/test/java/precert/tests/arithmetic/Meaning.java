package precert.tests.arithmetic;

import static precert.tests.arithmetic.Claims.call;
import static precert.tests.arithmetic.Claims.word;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.tests.rules.Printed;

/** A printed term of lets, ifs and primitives, as formulas. Free variables stand for operands. */
final class Meaning {
  private static final Set<String> DIVISIONS = Set.of("%quotient", "%remainder", "%modulo");
  private static final String ALWAYS = "true";

  final String value;

  /** The operands in the order of their evaluation, each with when it is evaluated. */
  final List<String> operands = new ArrayList<>();

  private final List<String> needs = new ArrayList<>(List.of(ALWAYS));
  private final Map<String, String> bindings = new HashMap<>();

  Meaning(String printed) {
    value = evaluate(Printed.read(printed), ALWAYS);
  }

  /** Says that wherever this term is defined, the other is too, with the same value. */
  String isRefinedBy(Meaning other) {
    return call("=>", isDefined(), call("and", other.isDefined(), call("=", value, other.value)));
  }

  private String isDefined() {
    return call("and", needs.toArray(String[]::new));
  }

  private String evaluate(Printed term, String when) {
    if (term.isWord()) {
      return atom(term.word(), when);
    } else if (term.head().equals("if")) {
      String test = call("is-true", evaluate(term.get(1), when));
      String consequent = evaluate(term.get(2), call("and", when, test));
      String alternative = evaluate(term.get(3), call("and", when, call("not", test)));
      return call("ite", test, consequent, alternative);
    }
    String[] values = term.from(1).stream().map(it -> evaluate(it, when)).toArray(String[]::new);
    Printed operator = term.get(0);
    if (operator.head().equals("lambda")) {
      for (int i = 0; i < values.length; i++) {
        bindings.put(operator.get(1).get(i).word(), values[i]);
      }
      return evaluate(operator.get(2), when);
    } else if (DIVISIONS.contains(operator.word())) {
      needs.add(call("=>", when, call("is-true", values[1])));
    }
    return call("$" + operator, values);
  }

  private String atom(String text, String when) {
    if (!text.contains(".")) {
      return word(Integer.parseInt(text));
    } else if (bindings.containsKey(text)) {
      return bindings.get(text);
    }
    operands.add(text + " when " + when);
    return text.substring(0, text.indexOf('.'));
  }
}
