/** The text of a lazy program, read into a syntax tree with positions. Internal. */
@NullMarked
package precert.grammar.stg;

import org.jspecify.annotations.NullMarked;
