/**
 * The certificate format: plain records, with their JSON reader. Nothing here judges a certificate.
 * Internal.
 */
@NullMarked
package precert.certificates;

import org.jspecify.annotations.NullMarked;
