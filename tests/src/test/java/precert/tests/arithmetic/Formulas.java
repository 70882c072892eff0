package precert.tests.arithmetic;

import static precert.tests.arithmetic.Claims.call;
import static precert.tests.arithmetic.Claims.word;

import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;

/** What the checker's normal forms and conditions say, over {@code words.smt2}. */
final class Formulas {
  private Formulas() {}

  static String of(Term term) {
    if (term.isConstant()) {
      return word(term.constant());
    }
    Term.Atom atom = term.atom;
    String first =
        switch (atom.operator()) {
          case UNIT -> word(1);
          case SYMBOL -> atom.name();
          default -> call(function(atom.operator()), of(atom.left()), of(atom.right()));
        };
    first = term.coefficient == 1 ? first : call("$*", word(term.coefficient), first);
    return term.rest == Term.ZERO ? first : call("$+", first, of(term.rest));
  }

  static String of(Condition condition) {
    String count = "(_ bv" + condition.count() + " 33)";
    return call("within", of(condition.term()), word(condition.first()), count);
  }

  static String function(Operator operator) {
    return switch (operator) {
      case ADD -> "$+";
      case SUBTRACT -> "$-";
      case MULTIPLY -> "$*";
      case QUOTIENT -> "$%quotient";
      case REMAINDER -> "$%remainder";
      case AND -> "$bitwise-and";
      case OR -> "$bitwise-ior";
      case XOR -> "$bitwise-xor";
      case SHIFT_LEFT -> "$shift-left";
      case ARITHMETIC_RIGHT -> "$arithmetic-shift-right";
      case LOGICAL_RIGHT -> "$logical-shift-right";
      case LOW8 -> "$low8";
      case LOW16 -> "$low16";
      case SWAP -> "$swap";
      case EXTEND -> "$extend";
      case LESS -> "$<";
      case BELOW -> "$addr<";
      case WORD_AT -> "$word-at";
      case BYTE_AT -> "$byte-at";
      case SYMBOL, UNIT, VALUES, RESULT ->
          throw new IllegalArgumentException(operator + " is no function");
    };
  }
}
