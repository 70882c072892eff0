/**
 * Text to Macro-Free PreScheme. Internal.
 *
 * <p>The tables of docs/format/expansion.md say what a source means, and are followed with no help
 * from the certificate, whose first term is only compared with the result. Each name is resolved to
 * a variable made for its one binder, so the term is well scoped and α-converted. A {@code set!} in
 * the text makes its variable mutable, and no name is defined twice, so the only assignment of an
 * immutable variable is its initialiser, which is a child of the root.
 */
@NullMarked
package precert.checker.prescheme.expand;

import org.jspecify.annotations.NullMarked;
