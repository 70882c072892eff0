/**
 * A user-mode 68000 with exact cycle counts that runs static Linux executables.
 *
 * <p>{@link precert.emulator.Executable} loads and runs a program; {@link precert.emulator.Machine}
 * exposes registers and memory, and runs one instruction or one routine at a time. An instruction
 * is decoded when it first runs, priced by {@code Timing}, and kept beside its page until its bytes
 * are overwritten. The package shares nothing with the compiler or the checker, so it can serve as
 * a third opinion on what 68000 code does.
 */
@NullMarked
package precert.emulator;

import org.jspecify.annotations.NullMarked;
