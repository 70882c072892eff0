/** Errors in a user's program: one catalogue, and how each is shown. Internal. */
@NullMarked
package precert.compiler.diagnostic;

import org.jspecify.annotations.NullMarked;
