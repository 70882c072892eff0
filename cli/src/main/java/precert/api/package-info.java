/**
 * Compiling and checking from Java, through {@link precert.api.Precert}. Every later release keeps
 * what this package offers; all other packages are internal.
 */
@NullMarked
package precert.api;

import org.jspecify.annotations.NullMarked;
