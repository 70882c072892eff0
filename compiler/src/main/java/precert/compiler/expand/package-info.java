/** From text to Macro-Free PreScheme, as in docs/expansion.md. Internal. */
@NullMarked
package precert.compiler.expand;

import org.jspecify.annotations.NullMarked;
