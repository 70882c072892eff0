/** From text to Macro-Free PreScheme, as in docs/format/expansion.md. Internal. */
@NullMarked
package precert.compiler.prescheme.expand;

import org.jspecify.annotations.NullMarked;
