package precert.compiler.prescheme.term;

/** A field of the named record type. */
public record Field(String record, FieldType type) {}
