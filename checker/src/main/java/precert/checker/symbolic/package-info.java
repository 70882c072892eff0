/**
 * Words as terms, and what a path knows about them. Give each symbol any word, and each load what
 * memory holds after its events. Then every value that {@link precert.checker.symbolic.Algebra}
 * builds is that of the operation that was asked for, because each normalising step is an identity
 * modulo 2^32. So one normal form means one word, whatever the facts.
 *
 * <p>Facts only ever rule out words that an assumed condition rules out, so whatever they decide is
 * true wherever those conditions are. Where normal forms decide nothing, {@code Ranges} bounds each
 * value by the facts, and {@code Reducer}, {@code Bits} and {@code Restater} rewrite values and
 * conditions in ways that are exact within those bounds. None of this need be complete: a missed
 * equality can only reject. Internal.
 */
@NullMarked
package precert.checker.symbolic;

import org.jspecify.annotations.NullMarked;
