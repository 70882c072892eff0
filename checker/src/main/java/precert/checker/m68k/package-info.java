/**
 * The 68000, on symbols. The decoder admits only encodings that a real 68000 has, and the processor
 * gives each the effect that the 68000 gives it on registers, frame and memory. Where it models
 * less, it forgets or rejects, and never guesses: a branch on a condition code that it does not
 * know is a rejection. The stack pointer is a known offset from a symbol that PAL never has, so no
 * vector's address is taken for a frame word's, and the frame is touched only at offsets that are
 * known to lie within it. Internal.
 */
@NullMarked
package precert.checker.m68k;

import org.jspecify.annotations.NullMarked;
