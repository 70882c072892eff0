/**
 * The types of Simple PreScheme. The rules hold on tagged values, and PAL has only words. By
 * induction on a run, a term of a type yields a value of that type or the unspecified value, and a
 * term of type {@code any} yields only the latter. To test, select on or call the unspecified value
 * is erroneous, so in a defined run no word is ever taken for one of another type, and every call
 * has the right number of operands. The certificate gives each variable's type; a wrong one can
 * only make the check fail. Internal.
 */
@NullMarked
package precert.checker.types;

import org.jspecify.annotations.NullMarked;
