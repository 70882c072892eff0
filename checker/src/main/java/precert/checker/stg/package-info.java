/**
 * De la Encina and Peña's STG machine, as docs/reference/stg.md specifies it. The checker reads and
 * normalises the text itself, and requires the code to be, line for line, the paper's translation
 * of the result; the paper's propositions 6, 7 and 9 then relate ISTG to semantics S3. The
 * certificate chooses only the trimmers. Environments pass from an expression to its parts alone,
 * and each use of a variable is looked up in them, so a trimmer that lacks a free variable is
 * refused where that is used. One with more variables only keeps more pointers alive. Internal.
 */
@NullMarked
package precert.checker.stg;

import org.jspecify.annotations.NullMarked;
