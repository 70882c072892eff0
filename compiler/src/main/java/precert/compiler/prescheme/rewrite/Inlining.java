package precert.compiler.prescheme.rewrite;

import java.util.Set;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Term.Lambda;

/**
 * What one attempt at rewriting inlines by choice.
 *
 * @param leaves whether tiny procedures that call nothing are inlined
 * @param polymorphic the positions of lambdas that are inlined so that each call gets its own copy
 *     of the loops inside, with types of its own
 */
record Inlining(boolean leaves, Set<Position> polymorphic) {
  boolean isPolymorphic(Lambda lambda) {
    return !polymorphic.isEmpty() && polymorphic.contains(lambda.position());
  }
}
