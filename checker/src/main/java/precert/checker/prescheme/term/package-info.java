/**
 * The terms of PreScheme, and the links that work on them. Only this package can make or edit a
 * term. Internal.
 *
 * <p><b>Terms.</b> A variable is an object, and only a binder that is being made can make one, so a
 * certificate cannot cause a capture by its choice of names. Every edit goes through {@link
 * precert.checker.prescheme.term.Program}, which forgets the nodes that leave the term and knows
 * each variable's references.
 *
 * <p><b>{@link precert.checker.prescheme.expand.Expansion}: text to Macro-Free PreScheme.</b> The
 * tables of docs/format/expansion.md say what a source means, and are followed with no help from
 * the certificate, whose first term is only compared with the result. Each name is resolved to a
 * variable made for its one binder, so the term is well scoped and α-converted. Only a mutable
 * variable can be the target of a {@code set!} in the text, and no name is defined twice, so an
 * immutable one is assigned once, at top level.
 *
 * <p><b>{@link precert.checker.prescheme.rewrite.Replay}: Macro-Free to Simple PreScheme.</b> Each
 * rule of docs/format/rules.md refines the meaning of a term that is well scoped and α-converted,
 * and leaves it so; by induction the last term refines the first. A step only says which rule to
 * try and where. The pattern is matched, the side conditions are computed and the replacement is
 * built here. A rule may edit the term before its last condition is tested, because a rejection
 * ends the replay.
 *
 * <p><b>{@link precert.checker.prescheme.types.TypeChecker}: the types of Simple PreScheme.</b> The
 * rules hold on tagged values, and PAL has only words. By induction on a run, a term of a type
 * yields a value of that type or the unspecified value, and a term of type {@code any} yields only
 * the latter. To test, select on or call the unspecified value is erroneous, so in a defined run no
 * word is ever taken for one of another type, and every call has the right number of operands. The
 * certificate gives each variable's type; a wrong one can only make the check fail.
 *
 * <p><b>{@link precert.checker.prescheme.pal.Derivation}: PreScheme Assembly Language.</b> The
 * checker derives the code from the last term by the equations of docs/format/pal.md, or of
 * docs/reference/pure.md for {@link precert.checker.prescheme.bytecode.ByteCode}, so it means what
 * that term means.
 */
@NullMarked
package precert.checker.prescheme.term;

import org.jspecify.annotations.NullMarked;
