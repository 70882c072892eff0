/**
 * From terms to operations that the 68000 has, over values that do not yet have registers.
 * Internal.
 */
@NullMarked
package precert.compiler.prescheme.backend.select;

import org.jspecify.annotations.NullMarked;
