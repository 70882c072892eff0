package precert.checker.layout;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.text.Datum;

/**
 * What an instance or a convention claims: that each of some locations holds its term, and that
 * every defined variable but the stale ones is equal to its cell.
 */
record Equations(Map<String, Datum> byLocation, Set<Integer> stale) {
  /** The normal form of a term, given what each name in it stands for. */
  static Term value(Datum term, Terms terms, Function<String, Term> names) {
    if (term instanceof Datum.Int literal) {
      return terms.constant(literal.value());
    } else if (term instanceof Datum.Name name) {
      return names.apply(name.text());
    }
    Operator operator = Operator.spelled(term.word());
    Rejection.require(term.items().size() == 3, "a term is not an integer, a name or (O T T)");
    Term left = value(term.items().get(1), terms, names);
    return terms.apply(operator, left, value(term.items().get(2), terms, names));
  }

  /** What follows a name's first letter, or -1 unless that is decimal with no leading zero. */
  static int number(String name) {
    int number = name.length() > 1 && name.length() <= 10 ? 0 : -1;
    for (int i = 1; i < name.length() && number >= 0; i++) {
      int digit = "0123456789".indexOf(name.charAt(i));
      number = digit < 0 || (i > 1 && number == 0) ? -1 : number * 10 + digit;
    }
    return number;
  }
}
