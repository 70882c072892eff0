/**
 * Macro-Free to Simple PreScheme. Each rule of docs/rules.md refines the meaning of a term that is
 * well scoped and α-converted, and leaves it so; by induction the last term refines the first. A
 * step only says which rule to try and where. The pattern is matched, the side conditions are
 * computed and the replacement is built here. A rule may edit the term before its last condition is
 * tested, because a rejection ends the replay. Internal.
 */
@NullMarked
package precert.checker.rewrite;

import org.jspecify.annotations.NullMarked;
