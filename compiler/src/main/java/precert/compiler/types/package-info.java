/** Type inference for Simple PreScheme, as in docs/pal.md. Internal. */
@NullMarked
package precert.compiler.types;

import org.jspecify.annotations.NullMarked;
