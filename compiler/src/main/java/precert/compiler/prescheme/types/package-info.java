/** Type inference for Simple PreScheme, as in docs/format/pal.md. Internal. */
@NullMarked
package precert.compiler.prescheme.types;

import org.jspecify.annotations.NullMarked;
