package precert.compiler.prescheme.term;

import java.util.List;

/** The type that a record's definition gives a field. */
public sealed interface FieldType {
  /** Int, Chr, Bool, String, Port or Addr. */
  record Simple(Sort sort) implements FieldType {}

  record Vector(FieldType element) implements FieldType {}

  record Named(String record) implements FieldType {}

  record Procedure(List<FieldType> parameters, List<FieldType> results) implements FieldType {}
}
