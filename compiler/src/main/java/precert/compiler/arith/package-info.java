/**
 * McCarthy and Painter's compiler, semantics and accumulator machine (docs/reference/arith.md).
 * Internal.
 */
@NullMarked
package precert.compiler.arith;

import org.jspecify.annotations.NullMarked;
