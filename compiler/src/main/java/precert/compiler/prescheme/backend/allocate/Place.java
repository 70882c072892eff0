package precert.compiler.prescheme.backend.allocate;

import precert.compiler.m68k.Register;

/** Somewhere that an instance can say a word is. */
record Place(Kind kind, int index) {
  enum Kind {
    REGISTER,
    FRAME,
    CELL
  }

  static Place of(Register register) {
    return new Place(Kind.REGISTER, register.index());
  }

  /** Word 0 lies just below the return address. */
  static Place frame(int index) {
    return new Place(Kind.FRAME, index);
  }

  static Place cell(int number) {
    return new Place(Kind.CELL, number);
  }

  boolean isRegister() {
    return kind == Kind.REGISTER;
  }

  boolean isFrame() {
    return kind == Kind.FRAME;
  }

  Register register() {
    return Register.at(index);
  }

  /** The set of its register, which is empty for a place in memory. */
  int mask() {
    return isRegister() ? 1 << index : 0;
  }

  String spelling() {
    return isRegister() ? register().spelling() : isFrame() ? "f" + (index + 1) : "c" + index;
  }

  // Written out, because the generated methods are slow to link at start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof Place place && kind == place.kind && index == place.index;
  }

  @Override
  public int hashCode() {
    return 2 * index + (isFrame() ? 1 : 0);
  }
}
