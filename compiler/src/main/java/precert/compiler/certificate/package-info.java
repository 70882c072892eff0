/** Writes certificates. The checker only reads them, so none of this is trusted. Internal. */
@NullMarked
package precert.compiler.certificate;

import org.jspecify.annotations.NullMarked;
