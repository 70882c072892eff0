/**
 * Bounded space, from the edges that the checker has proved. Every defined run follows those edges,
 * and each instance fixes its frame's depth, so the longest path from the entry point bounds the
 * stack. It is finite unless a call that returns lies on a cycle. Internal.
 */
@NullMarked
package precert.cli.stack;

import org.jspecify.annotations.NullMarked;
