/**
 * Names the procedures behind the checker's stack bound: the calls on the deepest path over the
 * edges that it has proved, or those that lie on a cycle. Internal.
 */
@NullMarked
package precert.cli.stack;

import org.jspecify.annotations.NullMarked;
