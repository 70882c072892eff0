/**
 * What a machine makes of an executable, by docs/format/targets.md. There is a model of each
 * loader, which admits only files that leave the real one no choice, and gives an {@code Image}.
 * The pinned start-up code must lie where the loader starts it, and leads to the program with the
 * stack and the heap's first words set. So the storage layout needs to know only an {@code
 * Executable}.
 *
 * <p>The kind of file, and with it the target, comes from the file's first bytes and from the user.
 * The certificate says only where things lie, and each such place is checked.
 */
@NullMarked
package precert.checker.target;

import org.jspecify.annotations.NullMarked;
