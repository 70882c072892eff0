package precert.compiler.prescheme.backend.select;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Size;

/**
 * A byte or word of the heap or a string.
 *
 * @param next what the base becomes, if the access steps it: forward past a displacement of 0, and
 *     otherwise back to the place accessed
 */
public record Access(
    Size size,
    @Nullable Value base,
    @Nullable Value index,
    int displacement,
    @Nullable Value next) {
  List<Operand> inputs() {
    return base == null ? List.of() : index == null ? List.of(base) : List.of(base, index);
  }

  List<Value> outputs() {
    return next == null ? List.of() : List.of(next);
  }
}
