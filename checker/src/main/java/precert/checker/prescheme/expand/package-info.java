/** Text to Macro-Free PreScheme. Internal. */
@NullMarked
package precert.checker.prescheme.expand;

import org.jspecify.annotations.NullMarked;
