/**
 * Reports of a check. {@code Audit} watches the checker at work and keeps what it saw; the text,
 * the JSON, the page and the comparison are all made from that. Nothing here can change a verdict.
 * Internal.
 */
@NullMarked
package precert.cli.audit;

import org.jspecify.annotations.NullMarked;
