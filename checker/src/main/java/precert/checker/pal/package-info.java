/**
 * PreScheme Assembly Language. The certificate says nothing about the code: the checker derives it
 * from the last term by the equations of docs/pal.md, so it means what that term means. Internal.
 */
@NullMarked
package precert.checker.pal;

import org.jspecify.annotations.NullMarked;
