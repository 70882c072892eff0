/**
 * A 68000 with exact cycle counts, which runs programs for Linux, the Atari ST, the Amiga and
 * boards.
 *
 * <p>{@link precert.emulator.Executable} loads and runs a program; {@link precert.emulator.Machine}
 * exposes registers and memory, and runs one instruction or one routine at a time. A reader makes
 * an {@code Image} of each kind of file, and an {@code Environment} stands for what lies around the
 * processor. An instruction is decoded when it first runs, priced by {@code Timing}, and kept
 * beside its page until its bytes are overwritten. The package shares nothing with the compiler or
 * the checker, so it can serve as a third opinion on what 68000 code does.
 */
@NullMarked
package precert.emulator;

import org.jspecify.annotations.NullMarked;
