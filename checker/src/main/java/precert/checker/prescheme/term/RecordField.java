package precert.checker.prescheme.term;

/** A field that the program declares. It prints as in a certificate's {@code fields}. */
public record RecordField(Type.Record owner, Type type) {
  @Override
  public String toString() {
    return "(" + owner.name() + " " + Printer.print(type, Type.MAX_CHARACTERS) + ")";
  }
}
