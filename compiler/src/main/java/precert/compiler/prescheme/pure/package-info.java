/**
 * Oliva and Wand's run-time structure, as docs/reference/pure.md gives it: Pure PreScheme, its byte
 * code, the abstract and concrete machines with the relation between them, and the 68000 mapping.
 * Internal.
 */
@NullMarked
package precert.compiler.prescheme.pure;

import org.jspecify.annotations.NullMarked;
