package precert.checker.prescheme.term;

import java.util.List;
import java.util.Set;

/** The record types that a program declares: their names, and all their fields by number. */
public record Fields(Set<String> records, List<Field> byNumber) {
  public record Field(Type.Record owner, Type type) {
    @Override
    public String toString() {
      return "(" + owner.name() + " " + type + ")";
    }
  }
}
