/**
 * Macro-Free to Simple PreScheme. Internal.
 *
 * <p>Each rule of docs/format/rules.md refines the meaning of a term that is well scoped and
 * α-converted, and leaves it so; by induction the last term refines the first. A step only says
 * which rule to try and where. The rule's method matches the pattern, computes the side conditions,
 * and only then edits the term. {@code Rule} has the table of them.
 *
 * <p><b>No rule copies an initialiser,</b> or puts one where it could run twice, so an immutable
 * variable is assigned at most once, and a reference to it is invariable. An initialiser starts as
 * a child of the root, and stays on the <i>spine</i>: all its ancestors are begins, or letrecs that
 * have it in their body. What the rules copy is an operand, a branch of an {@code if}, a lambda or
 * an atom, and none of those has any of the spine in it. The only rules that move a part of the
 * spine are those at a begin or a letrec, and they put it under another begin or in a letrec's
 * body.
 *
 * <p><b>Cost.</b> A rule pays from the budget of visits for each node that it looks at and leaves
 * in the term. The making of a node, which has its own budget, pays for its copying and its
 * removal.
 */
@NullMarked
package precert.checker.prescheme.rewrite;

import org.jspecify.annotations.NullMarked;
