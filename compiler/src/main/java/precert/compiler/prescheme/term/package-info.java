/** The terms of Macro-Free and Simple PreScheme. Internal. */
@NullMarked
package precert.compiler.prescheme.term;

import org.jspecify.annotations.NullMarked;
