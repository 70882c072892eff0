package precert.compiler.prescheme.backend.region;

/** A summand of a term. Equal atoms are the same object, and a later one has a higher id. */
public abstract sealed class Atom {
  /** The size of an atom that no instance can mention. */
  static final int UNSPEAKABLE = 1000;

  final int id;

  /** The depth of the innermost loop in which it varies, if an instance can mention it. */
  final int level;

  /** The size of its text in an instance. */
  final int size;

  private Atom(int id, int level, int size) {
    this.id = id;
    this.level = level;
    this.size = Math.min(size, UNSPEAKABLE);
  }

  @Override
  public final boolean equals(Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    return id;
  }

  /** What a slot, the value register or a defined variable holds when a region starts. */
  public static final class Parameter extends Atom {
    final String location;

    /** Its place among the region's parameters. */
    final int index;

    /** The defined variable whose cell holds it too, or -1. */
    public final int cell;

    Parameter(int id, int level, String location, int index, int cell) {
      super(id, level, 1);
      this.location = location;
      this.index = index;
      this.cell = cell;
    }
  }

  /** What a load, a read or a call gave. */
  public static final class Result extends Atom {
    public final boolean isByte;

    Result(int id, boolean isByte) {
      super(id, Integer.MAX_VALUE, UNSPEAKABLE);
      this.isByte = isByte;
    }
  }

  /** The address of a procedure value. */
  public static final class Procedure extends Atom {
    public final int variable;

    Procedure(int id, int variable) {
      super(id, 0, 1);
      this.variable = variable;
    }
  }

  /** The address at which a relocatable program is loaded. */
  public static final class Image extends Atom {
    Image(int id) {
      super(id, 0, 1);
    }
  }

  /** An operator applied to two terms. */
  public static final class Application extends Atom {
    public final Operator operator;
    public final Term left;
    public final Term right;

    Application(int id, Operator operator, Term left, Term right) {
      super(
          id,
          Math.max(left.level(), right.level()),
          mayFault(operator, right) ? UNSPEAKABLE : 1 + left.size() + right.size());
      this.operator = operator;
      this.left = left;
      this.right = right;
    }

    private static boolean mayFault(Operator operator, Term right) {
      return operator.divides() && !(right.isConstant() && right.constant != 0);
    }
  }
}
