/**
 * PreScheme Assembly Language. Internal.
 *
 * <p>The checker derives the code from the last term by the equations of docs/format/pal.md, with
 * no help from the certificate, so the code means what that term means. It has a few instructions
 * for each node, so the budget of nodes bounds this work too.
 */
@NullMarked
package precert.checker.prescheme.pal;

import org.jspecify.annotations.NullMarked;
