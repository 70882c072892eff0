/**
 * How a link says no. A link holds only if its check returns, so whatever stops a check early can
 * only lead to a rejection. Internal.
 */
@NullMarked
package precert.checker.refusal;

import org.jspecify.annotations.NullMarked;
