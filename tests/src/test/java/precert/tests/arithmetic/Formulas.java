package precert.tests.arithmetic;

import static precert.tests.arithmetic.Claims.call;
import static precert.tests.arithmetic.Claims.word;

import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Value;

/** What the checker's normal forms and conditions say, over {@code words.smt2}. */
final class Formulas {
  private static final String SYMBOLS = "abcd";

  private Formulas() {}

  /** The symbol that {@code words.smt2} declares as this letter. */
  static Value symbol(Algebra algebra, char letter) {
    return algebra.symbol(Name.Kind.SLOT.numbered(SYMBOLS.indexOf(letter)));
  }

  static String of(Value term) {
    if (term.isConstant()) {
      return word(term.constant());
    }
    Value.Atom atom = term.atom;
    String first =
        switch (atom.operator()) {
          case UNIT -> word(1);
          case SYMBOL -> String.valueOf(SYMBOLS.charAt(atom.name().number()));
          default -> call(function(atom.operator()), of(atom.left()), of(atom.right()));
        };
    first = term.coefficient == 1 ? first : call("$*", word(term.coefficient), first);
    return term.rest == Value.ZERO ? first : call("$+", first, of(term.rest));
  }

  static String of(Condition condition) {
    String count = "(_ bv" + condition.count() + " 33)";
    return call("within", of(condition.value()), word(condition.first()), count);
  }

  static String function(Operator operator) {
    return switch (operator) {
      case ADD -> "$+";
      case SUBTRACT -> "$-";
      case MULTIPLY -> "$*";
      case QUOTIENT -> "quotient-or-0";
      case REMAINDER -> "remainder-or-0";
      case AND -> "$bitwise-and";
      case OR -> "$bitwise-ior";
      case XOR -> "$bitwise-xor";
      case SHIFT_LEFT -> "$shift-left";
      case ARITHMETIC_RIGHT -> "$arithmetic-shift-right";
      case LOGICAL_RIGHT -> "$logical-shift-right";
      case LOW8 -> "$low8";
      case LOW16 -> "$low16";
      case ROTATE -> "$rotate";
      case EXTEND8 -> "$extend8";
      case EXTEND16 -> "$extend16";
      case LESS -> "$<";
      case BELOW -> "$addr<";
      case WORD_AT -> "$word-at";
      case HALF_AT -> "$half-at";
      case BYTE_AT -> "$byte-at";
      case SYMBOL, UNIT, VALUES, RESULT ->
          throw new IllegalArgumentException(operator + " is no function");
    };
  }
}
