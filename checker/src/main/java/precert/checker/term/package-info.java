/**
 * The terms of Macro-Free PreScheme, with their constants, primitives and types. A variable is an
 * object, and only a binder that is being made can make one, so a certificate cannot cause a
 * capture by its choice of names. Every edit goes through {@link precert.checker.term.Program},
 * which forgets the nodes that leave the term and knows each variable's references. Internal.
 */
@NullMarked
package precert.checker.term;

import org.jspecify.annotations.NullMarked;
