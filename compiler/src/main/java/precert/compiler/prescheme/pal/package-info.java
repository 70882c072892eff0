/** PreScheme Assembly Language: its code, its derivation and its interpreter. Internal. */
@NullMarked
package precert.compiler.prescheme.pal;

import org.jspecify.annotations.NullMarked;
