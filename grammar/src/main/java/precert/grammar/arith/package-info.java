/** The reader of arithmetic expressions. Internal. */
@NullMarked
package precert.grammar.arith;

import org.jspecify.annotations.NullMarked;
