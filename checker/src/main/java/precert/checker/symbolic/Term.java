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

  Term(int id, int coefficient, Atom atom, Term rest) {
    this.id = id;
    this.coefficient = coefficient;
    this.atom = atom;
    this.rest = rest;
  }

  private Term() {
    id = 0;
    coefficient = 0;
    atom = new Atom(0, Operator.UNIT, this, this, "");
    rest = this;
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
    StringBuilder text = new StringBuilder();
    print(text);
    return text.length() > PRINTED_LENGTH
        ? text.substring(0, PRINTED_LENGTH) + "..."
        : text.toString();
  }

  private void print(StringBuilder text) {
    if (rest == ZERO) {
      printSummand(text);
      return;
    }
    text.append("(+");
    for (Term sum = this; sum != ZERO && text.length() <= PRINTED_LENGTH; sum = sum.rest) {
      sum.printSummand(text.append(' '));
    }
    text.append(')');
  }

  private void printSummand(StringBuilder text) {
    if (atom.operator == Operator.UNIT) {
      text.append(coefficient);
      return;
    }
    text.append(coefficient == 1 ? "" : "(* " + coefficient + " ").append(atom.name);
    if (atom.operator != Operator.SYMBOL && text.length() <= PRINTED_LENGTH) {
      atom.left.print(text.append('(').append(atom.operator.spelling).append(' '));
      atom.right.print(text.append(' '));
      text.append(')');
    }
    text.append(coefficient == 1 ? "" : ")");
  }
}
