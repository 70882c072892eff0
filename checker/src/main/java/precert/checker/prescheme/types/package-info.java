/**
 * The types of Simple PreScheme. Internal.
 *
 * <p>The rules hold on tagged values, and PAL has only words. A defined run never uses a value at
 * the wrong tag, so it means the same without them, and no soundness theorem of these types is
 * relied on. They show most such errors before the program runs: only the open types and the casts
 * let one through. The certificate gives each variable's type; a wrong one can only make the check
 * fail.
 */
@NullMarked
package precert.checker.prescheme.types;

import org.jspecify.annotations.NullMarked;
