package precert.compiler.prescheme.backend.region;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.compiler.m68k.Size;

/** Makes the atoms and terms of one unit. */
public final class Algebra {
  /** Longer sums become atoms, which keeps the cost of each operation constant. */
  private static final int MAX_LENGTH = 6;

  private final Map<List<Term>, Atom.Application> applications = new HashMap<>();
  private final Map<Integer, Atom.Procedure> procedures = new HashMap<>();
  private int atoms;

  /** Whether the code may rely on the checker's normal form alone, and not on its reduced form. */
  public final boolean isPlain;

  /** Whether a load may be answered from before a store, or by one. */
  final boolean seesThroughStores;

  Algebra(boolean isPlain, boolean seesThroughStores) {
    this.seesThroughStores = seesThroughStores;
    this.isPlain = isPlain;
  }

  final Term image = Term.of(new Atom.Image(atoms++));

  Atom.Parameter parameter(int level, String location, int index, int cell, int origin) {
    return new Atom.Parameter(atoms++, level, location, index, cell, origin);
  }

  Atom.Result result(Size size) {
    return new Atom.Result(atoms++, size);
  }

  Term procedure(int variable) {
    return Term.of(
        procedures.computeIfAbsent(variable, unused -> new Atom.Procedure(atoms++, variable)));
  }

  public Term apply(Operator operator, Term left, Term right) {
    if (left.isConstant() && right.isConstant() && !(operator.divides() && right.is(0))) {
      return Term.of(operator.primitive.evaluate(left.constant, right.constant));
    }
    return switch (operator) {
      case SUM ->
          left.length() + right.length() > MAX_LENGTH
              ? atom(operator, left, right)
              : left.plus(right);
      case PRODUCT -> left.isConstant() ? product(right, left) : product(left, right);
      case AND, OR, XOR ->
          left.isConstant() ? bitwise(operator, right, left) : bitwise(operator, left, right);
      case SHIFT_LEFT ->
          right.isConstant()
              ? left.times(operator.primitive.evaluate(1, right.constant))
              : atom(operator, left, right);
      case SHIFT_RIGHT, SHIFT_RIGHT_LOGICAL ->
          right.isConstant()
              ? shiftRight(operator, left, right.constant & 63)
              : atom(operator, left, right);
      case QUOTIENT, REMAINDER -> atom(operator, left, right);
    };
  }

  private Term product(Term left, Term right) {
    if (right.isConstant()) {
      // What has itself cost a multiplication is best kept.
      boolean cheap =
          (left.length() == 1
                  && Integer.bitCount(Math.abs(left.coefficient(0))) == 1
                  && (left.constant == 0 || left.atom(0) instanceof Atom.Parameter))
              || Integer.bitCount(Math.abs(right.constant)) <= 1;
      return cheap ? left.times(right.constant) : atom(Operator.PRODUCT, left, right);
    }
    if (!isScaledParameter(left) || !isScaledParameter(right)) {
      return atom(Operator.PRODUCT, left, right);
    }
    // Distributing shows that (k + 1) n is k n + n, so a loop can keep k n up by addition.
    boolean ordered = left.atom(0).id <= right.atom(0).id;
    Term first = Term.of((ordered ? left : right).atom(0));
    Term second = Term.of((ordered ? right : left).atom(0));
    return atom(Operator.PRODUCT, first, second)
        .times(left.coefficient(0) * right.coefficient(0))
        .plusMultiple(left.linear(), right.constant)
        .plusMultiple(right, left.constant);
  }

  /** Only a parameter is sure to be a lone symbol to the checker, which distributes short sums. */
  private static boolean isScaledParameter(Term term) {
    return term.length() == 1
        && term.atom(0) instanceof Atom.Parameter
        && Integer.bitCount(term.coefficient(0)) == 1
        && term.constant >= -2
        && term.constant <= 2;
  }

  private Term bitwise(Operator operator, Term left, Term right) {
    boolean and = operator == Operator.AND;
    if (right.is(and ? -1 : 0)
        || (and && right.is(255) && left.isByte() && left.atom(0) instanceof Atom.Result)) {
      return left;
    } else if (and && right.is(0)) {
      return right;
    } else if (and
        && right.isConstant()
        && left.asAtom() instanceof Atom.Application inner
        && inner.operator == operator
        && inner.right.isConstant()) {
      return bitwise(operator, inner.left, Term.of(inner.right.constant & right.constant));
    }
    return atom(operator, left, right);
  }

  private Term shiftRight(Operator operator, Term left, int count) {
    if (count == 0) {
      return left;
    }
    return count > 31 && operator == Operator.SHIFT_RIGHT_LOGICAL
        ? Term.ZERO
        : atom(operator, left, Term.of(Math.min(count, 31)));
  }

  @SuppressWarnings("EnumOrdinal")
  private Term atom(Operator operator, Term left, Term right) {
    List<Term> key = List.of(Term.of(operator.ordinal()), left, right);
    Atom.Application atom = applications.get(key);
    if (atom == null) {
      atom = new Atom.Application(atoms++, operator, left, right);
      applications.put(key, atom);
    }
    return Term.of(atom);
  }

  /** A term over a region's parameters, as it is on an edge that passes these arguments. */
  public Term substitute(Term term, List<Term> arguments) {
    Term sum = Term.of(term.constant);
    for (int i = 0; i < term.length(); i++) {
      Atom atom = term.atom(i);
      Term value = Term.of(atom);
      if (atom instanceof Atom.Parameter parameter) {
        value = arguments.get(parameter.index);
      } else if (atom instanceof Atom.Application it) {
        value = apply(it.operator, substitute(it.left, arguments), substitute(it.right, arguments));
      }
      sum = sum.plusMultiple(value, term.coefficient(i));
    }
    return sum;
  }
}
