/**
 * Runs the checker that is extracted from the proofs, and holds it to the first term and the PAL
 * that the Java checker found. Internal.
 */
@NullMarked
package precert.cli.proved;

import org.jspecify.annotations.NullMarked;
