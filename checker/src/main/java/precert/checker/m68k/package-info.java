/**
 * The 68000, on terms. The decoder admits only encodings that a real 68000 has, and the processor
 * gives each the effect that the 68000 gives it on registers, frame and memory. Where it models
 * less, it forgets or rejects, and never guesses: a branch on a condition code that it does not
 * know is a rejection. The stack pointer has no term, so no frame word's address can reach a
 * register, and the frame is touched only at offsets that are known to lie within it. Internal.
 */
@NullMarked
package precert.checker.m68k;

import org.jspecify.annotations.NullMarked;
