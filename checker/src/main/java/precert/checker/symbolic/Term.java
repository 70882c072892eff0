package precert.checker.symbolic;

/**
 * A normal form: a coefficient times an atom, plus the rest, down to {@link #ZERO}. The constant
 * comes first and then the newest atom, so that adding either shares all the rest. {@link Terms}
 * makes each normal form once, so equal terms are the same object.
 */
public final class Term {
  public static final Term ZERO = new Term();
  private static final int PRINTED_LENGTH = 400;

  /** What is not a sum. Atoms are ordered by rank, and only a symbol has a name. */
  public record Atom(int rank, Operator operator, Term left, Term right, String name) {}

  public final int id;
  public final int coefficient;
  public final Atom atom;
  public final Term rest;
  final int summands;

  Term(int id, int coefficient, Atom atom, Term rest) {
    this.id = id;
    this.coefficient = coefficient;
    this.atom = atom;
    this.rest = rest;
    summands = rest.summands + 1;
  }

  private Term() {
    id = 0;
    coefficient = 0;
    atom = new Atom(0, Operator.UNIT, this, this, "");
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

  public Term withoutConstant() {
    return atom.operator == Operator.UNIT ? rest : this;
  }

  /** Whether the term is just one atom of that operator. */
  public boolean is(Operator operator) {
    return coefficient == 1 && rest == ZERO && atom.operator == operator;
  }

  /** Whether the term is just one atom of that operator, with a constant on the right. */
  boolean isByConstant(Operator operator) {
    return is(operator) && atom.right.isConstant();
  }

  /** The term as an S-expression, cut short if it is long. */
  @Override
  public String toString() {
    return print(PRINTED_LENGTH);
  }

  private String print(int room) {
    if (room < 0) {
      return "...";
    }
    String first = atom.operator == Operator.UNIT ? String.valueOf(coefficient) : atom.name;
    if (first.isEmpty()) {
      first = "(" + atom.operator.spelling + " " + atom.left.print(room - 10);
      first += " " + atom.right.print(room - first.length()) + ")";
    }
    if (coefficient != 1 && atom.operator != Operator.UNIT) {
      first = "(* " + coefficient + " " + first + ")";
    }
    return rest == ZERO ? first : "(+ " + first + " " + rest.print(room - first.length() - 4) + ")";
  }
}
