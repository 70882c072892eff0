package precert.compiler.stg;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An evaluator to weak head normal form. It throws {@link Stop} if there is none.
 *
 * @param <P> its pointers
 */
interface Machine<P> {
  /** A construction, or a function if there is no constructor. */
  record Value<P>(@Nullable String constructor, List<P> fields) {
    static <P> Value<P> function() {
      return new Value<>(null, List.of());
    }
  }

  /** Evaluates the program. */
  Value<P> start();

  /** Evaluates a field of an earlier value, from an empty stack. */
  Value<P> force(P pointer);
}
