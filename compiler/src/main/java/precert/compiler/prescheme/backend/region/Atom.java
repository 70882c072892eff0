package precert.compiler.prescheme.backend.region;

import precert.compiler.m68k.Size;

/** A summand of a term. Equal atoms are the same object, and a later one has a higher id. */
public abstract sealed class Atom {
  /** The size of an atom that no instance can mention. */
  static final int UNSPEAKABLE = 1000;

  final int id;

  /** The depth of the innermost loop in which it varies, if an instance can mention it. */
  final int level;

  /** The length of its text in an instance. */
  final int length;

  private Atom(int id, int level, int length) {
    this.id = id;
    this.level = level;
    this.length = Math.min(length, UNSPEAKABLE);
  }

  @Override
  public final boolean equals(Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    return id;
  }

  /** What a slot, the value register, a defined variable or a field holds when a region starts. */
  public static final class Parameter extends Atom {
    /** The location of a counter that PAL does not have, and that its register must name. */
    static final String NOWHERE = "";

    final String location;

    /** Its place among the region's parameters. */
    final int index;

    /** The defined variable whose cell holds it too, or -1. */
    public final int cell;

    /** The parameter of the unit's entry that it equals on every path, or -1. */
    public final int origin;

    Parameter(int id, int level, String location, int index, int cell, int origin) {
      super(id, level, 1);
      this.origin = origin;
      this.location = location;
      this.index = index;
      this.cell = cell;
    }

    public boolean isCounter() {
      return location.equals(NOWHERE);
    }

    /** Whether it is a whole slot or the value, which an equation can define. */
    boolean isSlot() {
      return location.startsWith("s") || location.equals("v");
    }
  }

  /** What a load, a read or a call gave. */
  public static final class Result extends Atom {
    /** Narrower results are unsigned. */
    public final Size size;

    Result(int id, Size size) {
      super(id, Integer.MAX_VALUE, UNSPEAKABLE);
      this.size = size;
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
