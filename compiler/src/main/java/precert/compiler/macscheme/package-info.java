/**
 * Clinger's MacScheme compiler (docs/reference/macscheme.md): {@code Expander}, {@code Optimiser},
 * {@code Compiler} and {@code Listing} in turn. {@code Semantics} runs the source, and {@code
 * Machine} the code's text. Internal.
 */
@NullMarked
package precert.compiler.macscheme;

import org.jspecify.annotations.NullMarked;
