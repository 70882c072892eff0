/**
 * Bytes to text, and text to data. The checker reads every source for itself, so the program that
 * it judges is the one in the file. The same reader serves the certificate's types and terms.
 * Internal.
 */
@NullMarked
package precert.checker.text;

import org.jspecify.annotations.NullMarked;
