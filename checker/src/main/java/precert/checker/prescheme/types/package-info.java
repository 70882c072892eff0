/** The types of Simple PreScheme. Internal. */
@NullMarked
package precert.checker.prescheme.types;

import org.jspecify.annotations.NullMarked;
