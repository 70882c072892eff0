/** The loader of Scheme 48's dialect. Internal. */
@NullMarked
package precert.scheme48;

import org.jspecify.annotations.NullMarked;
