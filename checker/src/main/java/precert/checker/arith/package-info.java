/**
 * McCarthy and Painter's theorem 1, for one expression and its code (docs/reference/arith.md). The
 * code has no jumps, so one run on symbols stands for every run: replace each symbol by its value
 * in a state, and each operator by any operation, and the run on symbols becomes the run from that
 * state. Terms are equal only if they are the same tree, so the replacement keeps them equal.
 * Internal.
 */
@NullMarked
package precert.checker.arith;

import org.jspecify.annotations.NullMarked;
