/**
 * Clinger's MacScheme compiler, checked (docs/reference/macscheme.md). The checker expands the text
 * itself, and changes the expression only by the paper's two equalities. It then follows the
 * equations for t, e, e* and p through the code. If each finds its instructions, the code with its
 * labels unfolded is the tree {@code e[E] ρ restore}, which by theorem 1 means what E does.
 * Internal.
 */
@NullMarked
package precert.checker.macscheme;

import org.jspecify.annotations.NullMarked;
