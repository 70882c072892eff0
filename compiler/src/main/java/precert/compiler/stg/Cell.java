package precert.compiler.stg;

import org.jspecify.annotations.Nullable;

/** A pointer of S3 and STG-1, with what the heap binds it to. */
final class Cell implements Form.Atom, Stg1.Entry {
  private final long number;

  /** Null while the pointer is out of the heap, being evaluated. */
  @Nullable Form form;

  /** The binding that the form came from. */
  Variable origin;

  Cell(long number, Variable origin) {
    this.number = number;
    this.origin = origin;
  }

  Form contents() {
    if (form == null) {
      throw Stop.blackHole(origin.name);
    }
    return form;
  }

  @Override
  public String toString() {
    return "p" + number;
  }
}
