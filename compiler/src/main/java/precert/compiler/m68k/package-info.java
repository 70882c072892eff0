/**
 * The 68000 instructions that the compiler emits, with their encodings and GNU syntax. Internal.
 */
@NullMarked
package precert.compiler.m68k;

import org.jspecify.annotations.NullMarked;
