/** What the readers of all source languages share. Internal. */
@NullMarked
package precert.grammar;

import org.jspecify.annotations.NullMarked;
