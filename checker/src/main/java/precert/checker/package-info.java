/**
 * The trusted checker. It accepts a certificate only if each link of a chain holds, from the source
 * text to the executable's bytes.
 */
@NullMarked
package precert.checker;

import org.jspecify.annotations.NullMarked;
