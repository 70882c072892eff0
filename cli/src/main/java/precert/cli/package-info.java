/**
 * The commands and their reports: the only place where compiler and checker meet. {@link
 * precert.cli.Precert} runs a command line. Internal.
 */
@NullMarked
package precert.cli;

import org.jspecify.annotations.NullMarked;
