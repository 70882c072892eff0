package precert.tests.generate;

/** A variable in scope. A positive {@code bound} promises an Int from 0 up to just below it. */
record Variable(String name, Type type, int bound) {
  Variable(String name, Type type) {
    this(name, type == Type.SMALL ? Type.INT : type, type == Type.SMALL ? 8 : 0);
  }

  boolean mutable() {
    return name.startsWith("*");
  }
}
