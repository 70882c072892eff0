package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.region.Atom;
import precert.compiler.prescheme.backend.region.Range;
import precert.compiler.prescheme.backend.region.Term;

/** A word that one operation defines, or that a region starts with. */
public final class Value implements Operand {
  /** Its number within its region. */
  public final int index;

  /** For a parameter: what the instance says that it is. */
  public final @Nullable Term term;

  /** The memory that its only user reads in its place. */
  @Nullable Access folded;

  int uses;

  /** Whether an effect depends on it. */
  boolean isNeeded;

  /** What it is computed from, or what edges pass for it. */
  List<Operand> sources = List.of();

  /** What it may be, where it is defined. */
  Range range = Range.ALL;

  /** How much of it is needed. Its register may have anything above that. */
  Size width = Size.LONG;

  /** Whether it is a shift on the way to a product by a constant. */
  boolean isPartialProduct;

  /** For a quotient: whether the checker can learn from a test of the dividend that it is short. */
  public boolean mayBeShortQuotient;

  /** Whether narrow instructions may compute it and test it. */
  boolean mayBeNarrow;

  /** The statements that use it, in order. A use that only passes it on counts as far away. */
  public final List<Integer> usePositions = new ArrayList<>(2);

  /** The last statement that is a call and that it survives. */
  public int lastCall = -1;

  /** Whether any path has put it in the frame, which otherwise need not be searched. */
  public boolean spilled;

  public Home home = new Home();

  Value(int index, @Nullable Term term) {
    this.index = index;
    this.term = term;
  }

  public boolean mayBeNarrow() {
    return mayBeNarrow;
  }

  public Size width() {
    return width;
  }

  @Override
  public boolean isWithin(long least, long most) {
    return width == Size.LONG && range.isWithin(least, most);
  }

  public @Nullable Access folded() {
    return folded;
  }

  /** The constant that it holds, if it is there only to spare an immediate operand. */
  public Operand.@Nullable Constant constant() {
    return term != null && term.isConstant() ? new Operand.Constant(term.constant) : null;
  }

  /** The parameter of the unit's entry that it is known to equal, or -1. */
  public int origin() {
    return term != null && term.asAtom() instanceof Atom.Parameter it ? it.origin : -1;
  }

  /** Whether it is a counter that only the 68000 has. */
  public boolean isCounter() {
    return term != null && term.asAtom() instanceof Atom.Parameter it && it.isCounter();
  }

  /** The cell that holds it when its region starts, or -1. */
  public int cell() {
    return term != null && term.asAtom() instanceof Atom.Parameter parameter ? parameter.cell : -1;
  }
}
