/**
 * Gives values their registers and frame words while it emits instructions, one region at a time.
 * Callers save what a callee destroys, on the paths that make the call, so a frame exists only
 * where it is needed. Internal.
 */
@NullMarked
package precert.compiler.prescheme.backend.allocate;

import org.jspecify.annotations.NullMarked;
