/** PreScheme Assembly Language. Internal. */
@NullMarked
package precert.checker.prescheme.pal;

import org.jspecify.annotations.NullMarked;
