/**
 * The terms of PreScheme. Internal.
 *
 * <p>A variable is an object, and only a binder that is being made can make one, so a certificate
 * cannot cause a capture by its choice of names. Every edit goes through {@link
 * precert.checker.prescheme.term.Program}, which forgets the nodes that leave the term and knows
 * each variable's references.
 */
@NullMarked
package precert.checker.prescheme.term;

import org.jspecify.annotations.NullMarked;
