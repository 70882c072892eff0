package precert.compiler.prescheme.backend.region;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Size;

/** A constant plus multiples of atoms, modulo 2^32. */
public final class Term {
  private static final Atom[] NO_ATOMS = {};
  private static final int[] NO_COEFFICIENTS = {};
  private static final int[] ONE_COEFFICIENT = {1};
  public static final Term ZERO = of(0);

  public final int constant;

  /** In the order of their ids. */
  private final Atom[] atoms;

  private final int[] coefficients;

  private Term(int constant, Atom[] atoms, int[] coefficients) {
    this.constant = constant;
    this.atoms = atoms;
    this.coefficients = coefficients;
  }

  public static Term of(int constant) {
    return new Term(constant, NO_ATOMS, NO_COEFFICIENTS);
  }

  public static Term of(Atom atom) {
    return new Term(0, new Atom[] {atom}, ONE_COEFFICIENT);
  }

  /** The number of atoms. */
  public int length() {
    return atoms.length;
  }

  public Atom atom(int index) {
    return atoms[index];
  }

  public int coefficient(int index) {
    return coefficients[index];
  }

  public int coefficient(Atom atom) {
    for (int i = 0; i < atoms.length; i++) {
      if (atoms[i].equals(atom)) {
        return coefficients[i];
      }
    }
    return 0;
  }

  public boolean hasAtomsOf(Term other) {
    for (Atom atom : other.atoms) {
      if (coefficient(atom) == 0) {
        return false;
      }
    }
    return true;
  }

  public Term summand(int index) {
    return new Term(0, new Atom[] {atoms[index]}, new int[] {coefficients[index]});
  }

  public boolean isConstant() {
    return atoms.length == 0;
  }

  public boolean is(int word) {
    return isConstant() && constant == word;
  }

  /** The atom that this is, with no factor and no constant. */
  public @Nullable Atom asAtom() {
    return constant == 0 && isOffsetAtom() ? atoms[0] : null;
  }

  public boolean isOffsetAtom() {
    return atoms.length == 1 && coefficients[0] == 1;
  }

  /** Whether it is the same word everywhere: a constant, or an address in the program. */
  public boolean isFixed() {
    return isConstant() || asAtom() instanceof Atom.Procedure || isInImage();
  }

  /** Whether it is a constant distance from where a relocatable program is loaded. */
  public boolean isInImage() {
    return isOffsetAtom() && atoms[0] instanceof Atom.Image;
  }

  /** The operand {@code x} if this is {@code x and mask}. */
  public @Nullable Term masked(int mask) {
    return asAtom() instanceof Atom.Application and
            && and.operator == Operator.AND
            && and.right.is(mask)
        ? and.left
        : null;
  }

  /** Whether the checker too can see that it is at most 255. */
  public boolean isByte() {
    Atom atom = asAtom();
    return (atom instanceof Atom.Result result && result.size == Size.BYTE)
        || (atom instanceof Atom.Application and
            && and.operator == Operator.AND
            && and.right.isConstant()
            && (and.right.constant & ~255) == 0);
  }

  /** The narrow size of the load that it is, or that its mask has; or else the full size. */
  public Size narrowSize() {
    if (isByte()) {
      return Size.BYTE;
    }
    boolean half = asAtom() instanceof Atom.Result result && result.size == Size.WORD;
    return half || masked(Size.WORD.mask()) != null ? Size.WORD : Size.LONG;
  }

  /** This without its constant. */
  public Term linear() {
    return plus(-constant);
  }

  public Term plus(int addend) {
    return addend == 0 ? this : new Term(constant + addend, atoms, coefficients);
  }

  public Term plus(Term other) {
    return plusMultiple(other, 1);
  }

  public Term minus(Term other) {
    return plusMultiple(other, -1);
  }

  public Term times(int factor) {
    return factor == 1 ? this : ZERO.plusMultiple(this, factor);
  }

  Term plusMultiple(Term other, int factor) {
    if (other.isConstant()) {
      return plus(other.constant * factor);
    } else if (isConstant() && factor == 1) {
      return other.plus(constant);
    }
    Atom[] merged = new Atom[atoms.length + other.atoms.length];
    int[] sums = new int[merged.length];
    int count = 0;
    for (int i = 0, j = 0; i < atoms.length || j < other.atoms.length; ) {
      int mine = i < atoms.length ? atoms[i].id : Integer.MAX_VALUE;
      int theirs = j < other.atoms.length ? other.atoms[j].id : Integer.MAX_VALUE;
      merged[count] = mine <= theirs ? atoms[i] : other.atoms[j];
      sums[count] =
          (mine <= theirs ? coefficients[i++] : 0)
              + (theirs <= mine ? other.coefficients[j++] * factor : 0);
      count += sums[count] == 0 ? 0 : 1;
    }
    int sum = constant + other.constant * factor;
    return count == merged.length
        ? new Term(sum, merged, sums)
        : new Term(sum, Arrays.copyOf(merged, count), Arrays.copyOf(sums, count));
  }

  /** The greatest common divisor of the coefficients, negative if they all are. */
  public int commonFactor() {
    long factor = 0;
    boolean negative = true;
    for (int coefficient : coefficients) {
      negative &= coefficient < 0;
      for (long other = Math.abs((long) coefficient); other != 0; ) {
        long remainder = factor % other;
        factor = other;
        other = remainder;
      }
    }
    return (int) (negative ? -factor : factor);
  }

  /** The linear part, divided by a common factor. */
  public Term dividedBy(int factor) {
    int[] quotients = new int[coefficients.length];
    for (int i = 0; i < quotients.length; i++) {
      quotients[i] = coefficients[i] / factor;
    }
    return new Term(0, atoms, quotients);
  }

  /** What it is a power of 2 times, if that divides its constant and each coefficient. */
  public @Nullable Term exactlyShiftedRight(int count) {
    Term part = dividedBy(1 << count).plus(constant >> count);
    return part.times(1 << count).equals(this) ? part : null;
  }

  /** The depth of the innermost loop in which it varies. */
  public int level() {
    int level = 0;
    for (Atom atom : atoms) {
      level = Math.max(level, atom.level);
    }
    return level;
  }

  int size() {
    int size = 1;
    for (Atom atom : atoms) {
      size += atom.length;
    }
    return size;
  }

  /** The summands that an instance can mention and that do not vary in loops of this depth. */
  Term invariantPart(int depth) {
    Term part = ZERO;
    for (int i = 0; i < atoms.length; i++) {
      if (atoms[i].level < depth && atoms[i].length < Atom.UNSPEAKABLE) {
        part = part.plus(summand(i));
      }
    }
    return part;
  }

  /** The term as a relation instance spells it, given the location of its region's counter. */
  public String text(String counter) {
    String sum = null;
    for (int i = 0; i < atoms.length; i++) {
      String summand =
          coefficients[i] == 1
              ? text(atoms[i], counter)
              : "(* " + coefficients[i] + " " + text(atoms[i], counter) + ")";
      sum = sum == null ? summand : "(+ " + sum + " " + summand + ")";
    }
    return sum == null
        ? Integer.toString(constant)
        : constant == 0 ? sum : "(+ " + sum + " " + constant + ")";
  }

  private static String text(Atom atom, String counter) {
    if (atom instanceof Atom.Application it) {
      return "("
          + it.operator.primitive.spelling()
          + " "
          + it.left.text(counter)
          + " "
          + it.right.text(counter)
          + ")";
    } else if (atom instanceof Atom.Image) {
      return "image";
    } else if (atom instanceof Atom.Parameter it && it.isCounter()) {
      return counter;
    }
    return atom instanceof Atom.Procedure it ? "p" + it.variable : ((Atom.Parameter) atom).location;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term term
        && constant == term.constant
        && Arrays.equals(coefficients, term.coefficients)
        && Arrays.equals(atoms, term.atoms);
  }

  @Override
  public int hashCode() {
    return (Arrays.hashCode(atoms) * 1009 + Arrays.hashCode(coefficients)) * 1009 + constant;
  }
}
