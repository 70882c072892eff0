/**
 * Words as terms, and what a path knows about them. Give each symbol any word, and each load and
 * division by zero any result that depends only on its operands. Then every term that {@link
 * precert.checker.symbolic.Terms} builds has the value of the operation that was asked for, because
 * each normalising step is an identity modulo 2^32. So one normal form means one value. Facts only
 * ever rule out values that an assumed condition rules out, so whatever they decide is true
 * wherever those conditions are. Neither need be complete: a missed equality can only reject.
 * Internal.
 */
@NullMarked
package precert.checker.symbolic;

import org.jspecify.annotations.NullMarked;
