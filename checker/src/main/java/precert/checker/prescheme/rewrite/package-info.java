/** Macro-Free to Simple PreScheme. Internal. */
@NullMarked
package precert.checker.prescheme.rewrite;

import org.jspecify.annotations.NullMarked;
