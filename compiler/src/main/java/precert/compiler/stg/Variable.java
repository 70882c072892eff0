package precert.compiler.stg;

/** A bound variable. Each binder has one object, and a name that no other has. */
final class Variable implements Form.Atom {
  final String name;

  Variable(String name) {
    this.name = name;
  }

  @Override
  public String toString() {
    return name;
  }
}
