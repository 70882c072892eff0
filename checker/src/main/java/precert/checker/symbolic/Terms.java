package precert.checker.symbolic;

import static precert.checker.symbolic.Operator.AND;
import static precert.checker.symbolic.Operator.ARITHMETIC_RIGHT;
import static precert.checker.symbolic.Operator.SWAP;
import static precert.checker.symbolic.Term.ZERO;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import precert.checker.refusal.Budget;
import precert.checker.symbolic.Term.Atom;

/** The normaliser. Only terms from one table may be combined or compared. */
public final class Terms {
  private static final int MAX_DISTRIBUTED = 16;
  private static final long SCATTER = 0x9e3779b97f4a7c15L; // Odd, so multiplying loses nothing.
  private static final Atom UNIT = new Atom(Integer.MAX_VALUE, Operator.UNIT, ZERO, ZERO, "");

  private final Map<UUID, Term> sums = new HashMap<>(128);
  private final Map<UUID, Term> atoms = new HashMap<>();
  private final Map<String, Term> symbols = new HashMap<>(64);
  private final Budget space = new Budget(1_500_000, "terms between two instances");

  /** The budget of the whole link, which all who use these terms spend. */
  public final Budget work;

  private int count;

  public Terms(Budget work) {
    this.work = work;
  }

  public Term constant(int value) {
    return sum(value, UNIT, ZERO);
  }

  /** The one symbol of this name. */
  public Term symbol(String name) {
    work.spend(1);
    return symbols.computeIfAbsent(name, key -> newAtom(Operator.SYMBOL, ZERO, ZERO, key));
  }

  /** A symbol that is like no other. */
  public Term unknown(String label) {
    return symbol(label + "?" + count);
  }

  /** The unsigned byte or the word that lies at an address after so many events. */
  public Term load(boolean isByte, Term address, int events) {
    Term symbol = atom(isByte ? Operator.BYTE_AT : Operator.WORD_AT, address, constant(events));
    return isByte ? apply(AND, symbol, 0xff) : symbol;
  }

  /** Several results, as one value. */
  public Term values(List<Term> results) {
    Term rest = ZERO;
    for (int i = results.size() - 1; i >= 0; i--) {
      rest = atom(Operator.VALUES, results.get(i), rest);
    }
    return rest;
  }

  /** Adds a division to some risks, as its quotient, unless it cannot fault. */
  public Trie<Term> withDivision(Trie<Term> risks, Term dividend, Term divisor) {
    Term quotient = apply(Operator.QUOTIENT, dividend, divisor);
    return divisor.isConstant() && divisor != ZERO ? risks : risks.with(quotient.id, quotient);
  }

  public Term apply(Operator operator, Term a, int b) {
    return apply(operator, a, constant(b));
  }

  /** The normal form of an operation, from {@code ADD} to {@code EXTEND}. */
  public Term apply(Operator operator, Term a, Term b) {
    boolean divides = operator == Operator.QUOTIENT || operator == Operator.REMAINDER;
    if (a.isConstant() && b.isConstant() && !(divides && b == ZERO)) {
      return constant(operator.evaluate(a.constant(), b.constant()));
    }
    if (operator == Operator.RESULT && a.is(Operator.VALUES) && b.isConstant()) {
      return b == ZERO ? a.atom.left() : apply(operator, a.atom.right(), b.constant() - 1);
    }
    Term inner = a.atom.left();
    boolean isHighHalf = a.is(Operator.LOW16) && a.atom.right() == ZERO;
    return switch (operator) {
      case ADD -> combine(a, 1, b);
      case SUBTRACT -> combine(a, -1, b);
      case MULTIPLY -> multiply(a, b);
      case AND, OR, XOR -> a.isConstant() ? bitwise(operator, b, a) : bitwise(operator, a, b);
      case SHIFT_LEFT, ARITHMETIC_RIGHT, LOGICAL_RIGHT ->
          b.isConstant() ? shift(operator, a, b.constant() & 63) : atom(operator, a, b);
      case LOW8 -> isByte(a) ? apply(AND, b, 0xff) : atom(operator, a, b);
      case LOW16 -> a.is(SWAP) && b == ZERO ? combine(ZERO, 1 << 16, inner) : atom(operator, a, b);
      case SWAP -> isHighHalf ? apply(Operator.LOGICAL_RIGHT, inner, 16) : atom(operator, a, ZERO);
      case EXTEND -> a.is(SWAP) ? apply(ARITHMETIC_RIGHT, inner, 16) : atom(operator, a, ZERO);
      default -> atom(operator, a, b);
    };
  }

  /** The normal form of {@code a + k * b}. */
  public Term combine(Term a, int k, Term b) {
    if (b == ZERO || k == 0) {
      return a;
    } else if (a == ZERO && k == 1) {
      return b;
    } else if (a.atom.rank() > b.atom.rank()) {
      return sum(a.coefficient, a.atom, combine(a.rest, k, b));
    } else if (a.atom.rank() < b.atom.rank()) {
      return sum(k * b.coefficient, b.atom, combine(a, k, b.rest));
    }
    return sum(a.coefficient + k * b.coefficient, a.atom, combine(a.rest, k, b.rest));
  }

  /** A term whose top byte is the given term's low byte, and whose other bytes are 0. */
  public Term lowByteOnTop(Term term) {
    Term low = apply(AND, term, 0xff);
    boolean whole = low.isByConstant(AND) && low.atom.right().constant() == 0xff;
    return combine(ZERO, 1 << 24, whole ? low.atom.left() : low);
  }

  private Term multiply(Term a, Term b) {
    if (a.isConstant() || b.isConstant()) {
      return a.isConstant() ? combine(ZERO, a.constant(), b) : combine(ZERO, b.constant(), a);
    } else if ((long) a.summands * b.summands > MAX_DISTRIBUTED) {
      return unordered(Operator.MULTIPLY, a, b);
    }
    Term product = ZERO;
    for (Term x = a; x != ZERO; x = x.rest) {
      for (Term y = b; y != ZERO; y = y.rest) {
        Term left = leadingAtom(x);
        Term right = leadingAtom(y);
        boolean linear = left.isConstant() || right.isConstant();
        Term pair = linear ? multiply(left, right) : unordered(Operator.MULTIPLY, left, right);
        product = combine(product, x.coefficient * y.coefficient, pair);
      }
    }
    return product;
  }

  /** The atom of the first summand, as a term. */
  public Term leadingAtom(Term term) {
    return sum(1, term.atom, ZERO);
  }

  private Term bitwise(Operator operator, Term a, Term b) {
    if (!b.isConstant()) {
      return unordered(operator, a, b);
    } else if (b.constant() == (operator == AND ? -1 : 0)) {
      return a;
    } else if (operator == AND && b == ZERO) {
      return ZERO;
    } else if (operator == AND && a.isByConstant(AND)) {
      return apply(AND, a.atom.left(), a.atom.right().constant() & b.constant());
    }
    return atom(operator, a, b);
  }

  private Term shift(Operator operator, Term a, int count) {
    if (operator == Operator.SHIFT_LEFT) {
      return combine(ZERO, operator.evaluate(1, count), a);
    } else if (count == 0) {
      return a;
    } else if (a.isByConstant(operator)) {
      return shift(operator, a.atom.left(), a.atom.right().constant() + count);
    } else if (operator == Operator.LOGICAL_RIGHT && count >= 32) {
      return ZERO;
    }
    return atom(operator, a, constant(Math.min(count, 31)));
  }

  private static boolean isByte(Term term) {
    Term bound = term.is(AND) ? term.atom.right() : term;
    return bound.isConstant() && (bound.constant() & ~0xff) == 0;
  }

  private Term unordered(Operator operator, Term a, Term b) {
    return a.id <= b.id ? atom(operator, a, b) : atom(operator, b, a);
  }

  @SuppressWarnings("EnumOrdinal") // The number never leaves this table.
  Term atom(Operator operator, Term left, Term right) {
    UUID key = key(operator.ordinal(), left.id, right.id);
    return atoms.computeIfAbsent(key, absent -> newAtom(operator, left, right, ""));
  }

  private Term newAtom(Operator operator, Term left, Term right, String name) {
    space.spend(1);
    return sum(1, new Atom(++count, operator, left, right, name), ZERO);
  }

  /** Three numbers as 128 bits. These are ordered, so keys chosen to collide slow no table down. */
  private static UUID key(int first, int second, int third) {
    return new UUID(first * SCATTER, ((long) second << 32 | third) * SCATTER);
  }

  private Term sum(int coefficient, Atom atom, Term rest) {
    work.spend(1);
    if (coefficient == 0) {
      return rest;
    }
    UUID key = key(coefficient, atom.rank(), rest.id);
    Term term = sums.get(key);
    if (term == null) {
      space.spend(1);
      term = new Term(++count, coefficient, atom, rest);
      sums.put(key, term);
    }
    return term;
  }
}
