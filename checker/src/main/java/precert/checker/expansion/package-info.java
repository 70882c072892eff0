/**
 * Text to Macro-Free PreScheme. The tables of docs/expansion.md say what a source means, and this
 * package follows them with no help from the certificate, whose first term is only compared with
 * the result. Each name is resolved to a variable made for its one binder, so the term is well
 * scoped and α-converted. Only a mutable variable can be the target of a {@code set!} in the text,
 * and no name is defined twice, so an immutable one is assigned once, at top level. Internal.
 */
@NullMarked
package precert.checker.expansion;

import org.jspecify.annotations.NullMarked;
