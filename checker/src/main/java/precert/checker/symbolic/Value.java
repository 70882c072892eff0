package precert.checker.symbolic;

import org.jspecify.annotations.Nullable;

/**
 * A term in normal form: a coefficient times an atom, plus the rest, down to {@link #ZERO}. The
 * constant comes first and then the newest atom, so that adding either shares all the rest. {@link
 * Algebra} makes each normal form once, so equal ones are the same object.
 */
public final class Value {
  public static final Value ZERO = new Value();
  private static final int PRINTED_LENGTH = 400;

  /**
   * What is not a sum. Atoms are ordered by rank. Only a symbol has a name, and its left operand
   * tells apart the symbols that share it.
   */
  public record Atom(int rank, Operator operator, Value left, Value right, @Nullable Name name) {}

  public final int id;
  public final int coefficient;
  public final Atom atom;
  public final Value rest;
  final int summands;

  Value(int id, int coefficient, Atom atom, Value rest) {
    this.id = id;
    this.coefficient = coefficient;
    this.atom = atom;
    this.rest = rest;
    summands = rest.summands + 1;
  }

  private Value() {
    id = 0;
    coefficient = 0;
    atom = new Atom(0, Operator.UNIT, this, this, null);
    rest = this;
    summands = 0;
  }

  public boolean isConstant() {
    return atom.operator == Operator.UNIT && rest == ZERO;
  }

  /** The constant summand. */
  public int constant() {
    return atom.operator == Operator.UNIT ? coefficient : 0;
  }

  public Value withoutConstant() {
    return atom.operator == Operator.UNIT ? rest : this;
  }

  /** Whether this is just one atom of that operator. */
  public boolean is(Operator operator) {
    return coefficient == 1 && rest == ZERO && atom.operator == operator;
  }

  /** Whether this is just one atom of that operator, with a constant on the right. */
  boolean isByConstant(Operator operator) {
    return is(operator) && atom.right.isConstant();
  }

  /** Whether this is just so many low bits of its atom's left operand. */
  boolean isField() {
    return isByConstant(Operator.AND) && Integer.bitCount(atom.right.constant() + 1) == 1;
  }

  int fieldWidth() {
    return Integer.bitCount(atom.right.constant());
  }

  /** An S-expression, cut short if it is long. */
  @Override
  public String toString() {
    return print(PRINTED_LENGTH);
  }

  private String print(int room) {
    if (room < 0) {
      return "...";
    }
    String first = atom.operator == Operator.UNIT ? String.valueOf(coefficient) : printAtom(room);
    if (coefficient != 1 && atom.operator != Operator.UNIT) {
      first = "(* " + coefficient + " " + first + ")";
    }
    return rest == ZERO ? first : "(+ " + first + " " + rest.print(room - first.length() - 4) + ")";
  }

  private String printAtom(int room) {
    if (atom.name != null) {
      return atom.name + (atom.left == ZERO ? "" : "@" + atom.left);
    }
    String start = "(" + atom.operator.spelling + " " + atom.left.print(room - 10);
    return start + " " + atom.right.print(room - start.length()) + ")";
  }
}
