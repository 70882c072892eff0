/**
 * The 68000, on terms. The decoder admits only encodings that a real 68000 has, and the processor
 * gives each the effect that the 68000 gives it on registers, frame and memory. Where it models
 * less, it forgets or rejects, and never guesses: a branch on a condition code that it does not
 * know is a rejection. The stack pointer is a known offset from a symbol that PAL never has, so no
 * vector's address is taken for a frame word's, and the frame is touched only at offsets that are
 * known to lie within it. Internal.
 *
 * <p>The link <i>executable</i>: what the loader will do. Only the ELF header and the program
 * headers reach the loader, and each of their fields that could change the image is pinned. The two
 * segments share no page, so the text is the file's bytes and is never written, and cells and heap
 * start as zeros and overlap neither the text nor each other. The runtime's bytes are compared with
 * the checker's own copy, and each string's with the program's.
 */
@NullMarked
package precert.checker.m68k;

import org.jspecify.annotations.NullMarked;
